"""Where the judge's own files are, and how the user's are named."""

import os
from pathlib import Path

PACKAGE = Path(__file__).parents[1]
HOSTED = PACKAGE / "runtime/hosted"  # Scripts that run inside the sandbox.


def shown_path(path: Path) -> str:
    """A path that opens from the current folder: relative if it lies below."""
    path = Path(os.path.abspath(path))
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)


def bundled_library() -> Path:
    """Inside the package when installed; beside it in a checkout."""
    return PACKAGE / "library" if (PACKAGE / "library").is_dir() else PACKAGE.parent
