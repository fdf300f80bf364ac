"""Describe a value by the contents of the files that it names, in place of their paths.

That is what a worker on another machine needs, and what tells whether finished work still counts.
"""

import hashlib
import io
import pickle
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from judge.base.blobs import Blob, sha256_of
from judge.base.errors import UsageError
from judge.model.program import Program
from judge.model.test import Test
from judge.runtime.build.languages import languages_in_force
from judge.runtime.build.sources import gather

Files = tuple[tuple[str, str], ...]  # A name and the SHA-256 of its contents, for each file.


@dataclass
class Parcel:
    data: bytes = b""
    blobs: dict[str, Blob] = field(default_factory=dict)  # By digest.
    originals: list[object] = field(default_factory=list)  # What each placeholder stood for.


class Packer:
    """Reads each file once, so it is good for one command."""

    def __init__(self) -> None:
        self._languages = languages_in_force()
        self._programs: dict[Program, tuple[dict[str, Any], Files, dict[str, Blob]]] = {}
        self._digests: dict[tuple[Path, int, int], str] = {}

    def pack(self, value: object) -> Parcel:
        parcel, stream = Parcel(), io.BytesIO()
        _Pickler(stream, self, parcel).dump(value)
        parcel.data = stream.getvalue()
        return parcel

    def fingerprint(self, value: object) -> str:
        stream = io.BytesIO()
        pickler = _Pickler(stream, self, Parcel())
        pickler.fast = True  # No back references: equal values give equal bytes.
        pickler.dump(value)
        return hashlib.sha256(stream.getvalue()).hexdigest()

    def digest(self, file: Path) -> str:
        status = file.stat()
        key = file, status.st_size, status.st_mtime_ns
        if key not in self._digests:
            self._digests[key] = sha256_of(file)
        return self._digests[key]

    def program(self, program: Program) -> tuple[dict[str, Any], Files, dict[str, Blob]]:
        """Its fields, its files, and their contents."""
        if program not in self._programs:
            if program.command:
                raise UsageError("-c names a command of this machine; give the source file instead")
            language = self._languages.of(program)
            sources = gather(program, language)
            contents = sources.files | sources.in_place
            contents[program.path] = contents.pop(sources.main)  # Java's has been renamed.
            files = tuple((str(path), sha256_of(data)) for path, data in contents.items())
            searched = tuple(sources.search_dirs)
            bare = replace(program, language=language.name, overlay=(), search_dirs=searched)
            blobs = {digest: contents[Path(name)] for name, digest in files}
            self._programs[program] = _with_plain_paths(vars(bare)), files, dict(blobs)
        return self._programs[program]


def _with_plain_paths(fields: dict[str, Any]) -> dict[str, Any]:
    """A program's paths are only names for the files that travel with it."""
    lists = {name: list(map(str, fields[name])) for name in ("companions", "search_dirs")}
    return fields | lists | {"path": str(fields["path"])}


class _Pickler(pickle.Pickler):
    def __init__(self, stream: io.BytesIO, packer: Packer, parcel: Parcel) -> None:
        super().__init__(stream, pickle.HIGHEST_PROTOCOL)
        self._packer, self._parcel = packer, parcel
        self._wanted_folders: set[Path] = set()
        self._placeholders: dict[object, tuple[Any, ...]] = {}

    def persistent_id(self, value: Any) -> tuple[Any, ...] | None:
        if isinstance(value, Test):  # Of all folders, only those that a run is given must travel.
            self._wanted_folders.update(value.files)
        if not isinstance(value, Program | Path):
            return None
        if value not in self._placeholders:
            described = self._described(value)
            if described is None:
                return None
            self._placeholders[value] = (len(self._parcel.originals), *described)
            self._parcel.originals.append(value)
        return self._placeholders[value]

    def _described(self, value: Program | Path) -> tuple[Any, Files] | None:
        if isinstance(value, Program):
            fields, files, blobs = self._packer.program(value)
            self._parcel.blobs |= blobs
            return fields, files
        if not value.is_file() and value not in self._wanted_folders:
            return None
        paths = [value] if value.is_file() else sorted(filter(Path.is_file, value.rglob("*")))
        digests = {path: self._packer.digest(path) for path in paths}
        self._parcel.blobs |= {digest: path for path, digest in digests.items()}
        return value.name, tuple((str(p.relative_to(value.parent)), d) for p, d in digests.items())
