"""The judge's side of a cluster. It only connects out: it starts nothing and opens no port.

A task goes out naming its files by hash. A worker that lacks some says which, is sent them, and
gets the task again. If a worker is lost, its task goes to another, where the same happens.
"""

import io
import os
import pickle
import threading
import time
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import compress
from types import TracebackType
from typing import Any, Self, TypeVar

from judge.base.blobs import read_all
from judge.base.errors import JudgeError, UsageError
from judge.runtime.cluster import remote
from judge.runtime.cluster.connection import Connection, Stranded
from judge.runtime.executor import Task, sandbox_isolation
from judge.runtime.parcels import Packer, Parcel
from judge.runtime.sandbox.backends import Mode
from judge.runtime.sandbox.runs import Isolation

T = TypeVar("T")


class ClusterExecutor:
    batch_s = 1.0

    def __init__(self, address: str, jobs: int | None = None, sandbox: Mode = "auto") -> None:
        self._cluster = Connection(address)
        self._terms = remote.Terms(session=os.urandom(8).hex(), sandbox=sandbox)
        self._packer = Packer()
        self._deliveries: dict[str, threading.Lock] = {}
        self._delivered: dict[tuple[str, str], float] = {}  # When, by worker and digest.
        try:
            self._cluster.watch()
            if not self._cluster.threads:
                start = f"dask worker {address}"
                raise UsageError(f"the cluster at {address} has no workers; start one: {start}")
            threads = self._survey(self._cluster.threads)
        except BaseException:
            self._cluster.close(partial(remote.release, self._terms.session))
            raise
        self.slots = min(jobs or threads, threads)
        self._pool = ThreadPoolExecutor(self.slots)

    def _survey(self, threads: dict[str, int]) -> int:
        """Check every worker that answers, and count their threads."""
        pool = ThreadPoolExecutor(len(threads))  # Not `with`, which on Ctrl-C would wait for them.
        workers = list(compress(threads, pool.map(self._answers, threads)))
        if not workers:
            raise JudgeError(self._cluster.desertion())
        isolations = pool.map(partial(self._perform, sandbox_isolation), workers)
        self._isolation = max(isolations, key=lambda each: (not each.tracing, each.gaps))
        speeds = pool.map(partial(self._perform, remote.own_slowdown), workers)
        self._terms = replace(self._terms, slowdown=min(filter(None, speeds), default=None))
        pool.shutdown()
        self._cluster.forgiving = True  # A worker that missed the survey stays out.
        return sum(threads[each] for each in workers)

    def _answers(self, worker: str) -> bool:
        """Raises if it has another judge than ours."""
        try:
            theirs = self._cluster.ask(worker, remote.identity)
        except Stranded:
            return False
        if theirs != remote.identity():
            has = theirs if isinstance(theirs, str) else f"no usable judge ({theirs})"
            raise UsageError(f"worker {worker} has {has}, but this is {remote.identity()}")
        return True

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
            reply: remote.Reply = self._cluster.call(remote.serve, *arguments, near=near)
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
                self._cluster.call(remote.store, pickle.dumps(blobs), near=address)
                self._delivered |= {(address, digest): time.monotonic() for digest in blobs}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: type[BaseException] | BaseException | TracebackType | None) -> None:
        self._cluster.interrupt()
        self._pool.shutdown(cancel_futures=True)
        self._cluster.close(partial(remote.release, self._terms.session))


def _unpickled(data: bytes, parcel: Parcel) -> Any:
    class Unpickler(pickle.Unpickler):
        def persistent_load(self, index: int) -> object:
            return parcel.originals[index]

    return Unpickler(io.BytesIO(data)).load()
