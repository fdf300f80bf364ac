"""What runs on a Dask worker. It has its own cache, builds and sandboxes, and none of our files."""

import io
import os
import pickle
import platform
import threading
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any, Literal

from distributed import get_worker

from judge import __version__
from judge.base.blobs import sha256_of
from judge.base.errors import Cancelled, JudgeError, Unavailable, UsageError, message_of
from judge.base.places import PACKAGE
from judge.base.records import record
from judge.model.program import Program
from judge.runtime.build.builder import Builder
from judge.runtime.cache.store import Cache, key_of
from judge.runtime.calibration import slowdown
from judge.runtime.parcels import Files
from judge.runtime.sandbox.backends import Mode
from judge.runtime.worker import Worker

_KEPT_SESSIONS = 4  # A judge that was killed never says goodbye.
_SAME_SPEED = 0.15  # Calibration cannot tell machines apart more finely than this.
_DATA = "data"


@record
class Terms:
    """What one judge asks of every worker."""

    session: str
    sandbox: Mode
    slowdown: float | None = None  # Of the machine whose seconds all times are given in.


@record
class Reply:
    kind: Literal["value", "missing", "error"]
    content: Any
    address: str


@cache
def identity() -> str:
    """Tasks are pickled, so the judge and its workers must be the very same code."""
    files = (f for f in PACKAGE.rglob("*") if f.suffix in (".py", ".c", ".h", ".toml"))
    own = sorted(f for f in files if f.relative_to(PACKAGE).parts[0] != "library")
    python = ".".join(platform.python_version_tuple()[:2])
    return f"judge {__version__} ({key_of(*map(sha256_of, own))[:8]}) on Python {python}"


class _Session:
    def __init__(self, terms: Terms) -> None:
        self.builder = Builder(Cache())
        self.programs: dict[str, Program] = {}
        self.workers: dict[int, Worker] = {}
        self.paced: set[Worker] = set()
        self._mode = terms.sandbox

    def worker(self) -> Worker:
        thread = threading.get_ident()
        if thread not in self.workers:
            self.workers[thread] = Worker(self.builder, self._mode)
            self.workers[thread].name = str(get_worker().name)
        return self.workers[thread]


# Dask calls plain functions, so what outlasts a task has nowhere to live but here.
_sessions: dict[str, _Session] = {}
_sessions_lock = threading.Lock()


def _session(terms: Terms) -> _Session:
    with _sessions_lock:
        known = _sessions.pop(terms.session, None)  # Put back last, as the latest used.
        session = _sessions[terms.session] = known or _Session(terms)
        stale = list(_sessions)[:-_KEPT_SESSIONS]
    for name in stale:
        release(name)
    return session


def release(name: str) -> None:
    """End a judge's runs and sandboxes."""
    with _sessions_lock:
        session = _sessions.pop(name, None)
    for worker in list(session.workers.values()) if session else ():
        worker.close()


def store(pickled_blobs: bytes) -> None:
    """Pickled, or Dask would search the digests for the keys of its own tasks."""
    for digest, data in pickle.loads(pickled_blobs).items():
        Cache().entry("shipped", key_of(digest), partial(_write, data))


def _write(data: bytes, folder: Path) -> None:
    (folder / _DATA).write_bytes(data)


def _shipped(store: Cache, digest: str) -> Path:
    return store.root / "shipped" / key_of(digest) / _DATA


class _Unpickler(pickle.Unpickler):
    def __init__(self, data: bytes, session: _Session) -> None:
        super().__init__(io.BytesIO(data))
        self.indices: dict[object, int] = {}
        self._session, self._cache = session, session.builder.cache

    def persistent_load(self, placeholder: tuple[int, Any, Files]) -> object:
        index, description, files = placeholder
        is_program = isinstance(description, dict)
        value = self._program(description, files) if is_program else self._path(description, files)
        self.indices[value] = index
        return value

    def _path(self, name: str, files: Files) -> Path:
        sources = {file: _shipped(self._cache, digest) for file, digest in files}

        def link(folder: Path) -> None:
            for file, source in sources.items():
                (folder / "files" / file).parent.mkdir(parents=True, exist_ok=True)
                os.link(source, folder / "files" / file)
            if not sources:
                (folder / "files" / name).mkdir(parents=True)

        return self._cache.entry("shipped", key_of(name, files), link) / "files" / name

    def _program(self, fields: dict[str, Any], files: Files) -> Program:
        key = key_of(fields, files)
        if key not in self._session.programs:
            paths = {name: tuple(map(Path, fields[name])) for name in ("companions", "search_dirs")}
            overlay = tuple((Path(n), _shipped(self._cache, d).read_bytes()) for n, d in files)
            restored: dict[str, Any] = paths | {"path": Path(fields["path"]), "overlay": overlay}
            program = Program(**fields | restored)
            # Asked now, so that it is this worker's error and not a solution that is skipped.
            self._session.builder.toolchain(self._session.builder.languages.of(program))
            self._session.programs[key] = program
        return self._session.programs[key]


def _pickled(value: object, indices: dict[object, int]) -> bytes:
    """With the task's programs and files turned back into the judge's own."""

    class Pickler(pickle.Pickler):
        def persistent_id(self, each: object) -> int | None:
            return indices.get(each) if isinstance(each, Program | Path) else None

    stream = io.BytesIO()
    Pickler(stream, pickle.HIGHEST_PROTOCOL).dump(value)
    return stream.getvalue()


def own_slowdown(worker: Worker) -> float | None:
    try:
        return slowdown(worker)
    except Unavailable:
        return None


def _set_pace(session: _Session, worker: Worker, terms: Terms) -> None:
    if terms.slowdown and worker not in session.paced:
        pace = (own_slowdown(worker) or terms.slowdown) / terms.slowdown
        worker.pace = pace if abs(pace - 1) > _SAME_SPEED else 1.0
        session.paced.add(worker)


def serve(terms: Terms, sender: str, data: bytes, digests: list[str]) -> Reply:
    dask_worker = get_worker()
    reply = partial(Reply, address=dask_worker.address)
    try:
        if sender != identity():
            raise UsageError(f"it has {identity()}, but this is {sender}")
        session = _session(terms)
        store = session.builder.cache
        if missing := [each for each in digests if not store.find("shipped", key_of(each))]:
            return reply("missing", missing)
        worker, unpickler = session.worker(), _Unpickler(data, session)
        task: Callable[[Worker], object] = unpickler.load()
        _set_pace(session, worker, terms)
    except (JudgeError, OSError) as error:
        kind = UsageError if isinstance(error, UsageError) else JudgeError
        return reply("error", kind(f"worker {dask_worker.name}: {message_of(error)}"))
    try:
        return reply("value", _pickled(worker.recovering(lambda: task(worker)), unpickler.indices))
    except (JudgeError, OSError) as error:
        return reply("error", error)
    except Cancelled:
        return reply("error", JudgeError(f"worker {dask_worker.name}: the run was cancelled"))
