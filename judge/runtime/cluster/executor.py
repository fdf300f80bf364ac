"""The judge's side of a cluster. It only connects out: it starts nothing and opens no port.

A task goes out naming its files by hash. A worker that lacks some says which, is sent them, and
gets the task again. If a worker dies, Dask gives its task to another, where the same happens.
"""

import io
import logging
import os
import pickle
import threading
import time
import warnings
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from types import TracebackType
from typing import Any, Self, TypeVar

from distributed import Client, KilledWorker

from judge.base.blobs import read_all
from judge.base.errors import Cancelled, JudgeError, UsageError
from judge.runtime.cluster import remote
from judge.runtime.executor import Task, sandbox_isolation
from judge.runtime.parcels import Packer, Parcel
from judge.runtime.sandbox.backends import Mode
from judge.runtime.sandbox.runs import Isolation

T = TypeVar("T")
_CONNECT_S = 5
_WITHOUT_WORKERS_S = 10  # Long enough for a nanny to restart one.
_POLL_S = 0.25


class ClusterExecutor:
    batch_s = 1.0

    def __init__(self, address: str, jobs: int | None = None, sandbox: Mode = "auto") -> None:
        self._address, self._closed = address, False
        self._client = _connect(address)
        self._terms = remote.Terms(session=os.urandom(8).hex(), sandbox=sandbox)
        self._packer = Packer()
        self._deliveries: dict[str, threading.Lock] = {}
        self._delivered: dict[tuple[str, str], float] = {}  # When, by worker and digest.
        try:
            threads = self._survey()
        except BaseException:
            self._client.close()
            raise
        self.slots = min(jobs or threads, threads)
        self._pool = ThreadPoolExecutor(self.slots)

    def _survey(self) -> int:
        """Check every worker, and count their threads."""
        threads: dict[str, int] = self._client.nthreads()
        if not threads:
            start = f"dask worker {self._address}"
            raise UsageError(f"the cluster at {self._address} has no workers; start one: {start}")
        for address, theirs in self._client.run(remote.identity, on_error="return").items():
            if theirs != remote.identity():
                has = theirs if isinstance(theirs, str) else f"no usable judge ({theirs})"
                raise UsageError(f"worker {address} has {has}, but this is {remote.identity()}")
        with ThreadPoolExecutor(len(threads)) as pool:
            try:
                isolations = pool.map(lambda at: self._perform(sandbox_isolation, at), threads)
                self._isolation = max(isolations, key=lambda each: (not each.tracing, each.gaps))
                speeds = pool.map(lambda at: self._perform(remote.own_slowdown, at), threads)
                self._terms = replace(self._terms, slowdown=min(filter(None, speeds), default=None))
            except BaseException:
                self._closed = True
                raise
        return sum(threads.values())

    def isolation(self) -> Isolation:
        """The weakest of the workers'."""
        return self._isolation

    def refresh(self) -> bool:
        return False  # Workers remember programs by the terms that they came under.

    def submit(self, task: Task[T]) -> Future[T]:
        return self._pool.submit(self._perform, task)

    def _perform(self, task: Task[T], near: str | None = None) -> T:
        parcel = self._packer.pack(task)
        arguments = (self._terms, remote.identity(), parcel.data, list(parcel.blobs))
        for _ in range(10):
            asked_at = time.monotonic()
            reply: remote.Reply = self._call(remote.serve, arguments, near)
            if reply.kind == "error":
                raise reply.content
            if reply.kind == "value":
                value: T = _unpickled(reply.content, parcel)
                return value
            near = reply.address
            self._deliver(parcel, reply.content, near, asked_at)
        raise JudgeError(f"worker {near} keeps losing its files; is its cache too small?")

    def _deliver(self, parcel: Parcel, digests: list[str], address: str, asked_at: float) -> None:
        with self._deliveries.setdefault(address, threading.Lock()):
            # Another task may have sent some of them since this worker answered.
            wanted = [d for d in digests if self._delivered.get((address, d), 0) < asked_at]
            while wanted:
                blobs: dict[str, bytes] = {}
                while wanted and sum(map(len, blobs.values())) < 32 << 20:
                    digest = wanted.pop()
                    blobs[digest] = read_all(parcel.blobs[digest])
                self._call(remote.store, (pickle.dumps(blobs),), address)
                self._delivered |= {(address, digest): time.monotonic() for digest in blobs}

    def _call(
        self, function: Callable[..., Any], arguments: tuple[Any, ...], near: str | None
    ) -> Any:
        placement = {"workers": [near], "allow_other_workers": True} if near else {}
        try:
            future = self._client.submit(function, *arguments, pure=False, **placement)
            # Not `result(timeout=...)`: Dask can lose a result that arrives as that expires.
            done, last_seen = threading.Event(), time.monotonic()
            future.add_done_callback(lambda _: done.set())
            while not self._closed:
                if done.wait(_POLL_S):
                    return future.result()
                if self._client.status != "running":
                    raise OSError("the connection closed")
                if time.monotonic() - last_seen > 2 and self._client.nthreads():
                    last_seen = time.monotonic()
                if time.monotonic() - last_seen > _WITHOUT_WORKERS_S:
                    raise JudgeError(f"the cluster at {self._address} has lost all its workers")
        except KilledWorker:
            raise JudgeError("one task was under way on several workers as they died") from None
        except (OSError, CancelledError) as error:
            if not self._closed:
                raise JudgeError(f"the scheduler at {self._address} is gone ({error})") from None
        raise Cancelled

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: type[BaseException] | BaseException | TracebackType | None) -> None:
        self._closed = True
        self._pool.shutdown(cancel_futures=True)
        with suppress(Exception):  # Whatever is gone has nothing left to release.
            if self._client.status == "running":
                self._client.run(remote.release, self._terms.session, callback_timeout=2)
        with suppress(Exception):
            self._client.close(timeout=1)


def _connect(address: str) -> Client:
    if not address.strip():  # With no address, Dask would start a cluster, and open ports.
        raise UsageError("--cluster needs the scheduler's address, such as tcp://127.0.0.1:8786")
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    warnings.filterwarnings("ignore", module="distributed")
    try:
        return Client(address, timeout=_CONNECT_S, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        cause = error.__cause__ or error
        raise UsageError(f"cannot reach a Dask scheduler at {address}: {cause}") from None


def _unpickled(data: bytes, parcel: Parcel) -> Any:
    class Unpickler(pickle.Unpickler):
        def persistent_load(self, index: int) -> object:
            return parcel.originals[index]

    return Unpickler(io.BytesIO(data)).load()
