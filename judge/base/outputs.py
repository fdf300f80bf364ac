"""Write the files that the user asks for, and never over another unless told to."""

import os
from pathlib import Path

from judge.base.blobs import Blob, same_bytes, write_blob
from judge.base.errors import UsageError
from judge.base.places import shown_path

STDOUT = Path("-")  # The command line's to write; nothing here prints.


def claim(path: Path, force: bool, content: Blob | None = None) -> None:
    """For before the work, too: a long run should not end in a file that cannot be written."""
    if path == STDOUT:
        return
    if not force and path.is_file() and (content is None or not same_bytes(path, content)):
        raise UsageError(f"{path} exists; use --force to overwrite it")
    nearest = next(each for each in (path, *path.absolute().parents) if each.exists())
    if nearest != path and not nearest.is_dir():
        raise UsageError(f"{path} cannot be written: {shown_path(nearest)} is not a folder")
    if not os.access(nearest, os.W_OK):
        raise UsageError(f"{path} cannot be written: permission denied")


def save(path: Path, content: Blob, force: bool) -> None:
    claim(path, force, content)
    if path != STDOUT:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_blob(content, path)
