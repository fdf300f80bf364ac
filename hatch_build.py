"""Put the bundled library inside the wheel's `judge` package, not beside it."""

from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LIBRARY_FOLDERS = ("generators", "checkers", "solutions", "testcases")


class BundleLibrary(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":  # A checkout reads the library where it lies.
            return
        root = Path(self.root)
        for folder in LIBRARY_FOLDERS:
            for file in (root / folder).rglob("*"):
                if file.is_file() and "__pycache__" not in file.parts:
                    target = f"judge/library/{file.relative_to(root)}"
                    build_data["force_include"][str(file)] = target
