"""Where the judge's own files are."""

from pathlib import Path

PACKAGE = Path(__file__).parents[1]
HOSTED = PACKAGE / "runtime/hosted"  # Scripts that run inside the sandbox.
