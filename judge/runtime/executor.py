"""Where tasks run. The loops above are written against `Executor` and know no more."""

import os
import queue
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, wait
from contextlib import suppress
from types import TracebackType
from typing import Any, Protocol, Self, TypeVar

from judge.runtime.build.builder import Builder
from judge.runtime.cache.store import Cache
from judge.runtime.cache.upkeep import settle
from judge.runtime.sandbox.backends import Mode
from judge.runtime.sandbox.runs import Isolation
from judge.runtime.worker import Worker

T = TypeVar("T")
# A module-level function or a `partial` of one, so that it can be sent elsewhere. A blob that it
# returns must be bytes or a cache entry: the slot's own files do not outlast the task.
Task = Callable[[Worker], T]


class Executor(Protocol):
    slots: int  # How many tasks run at once.
    batch_s: float  # How much work a task should hold for handing it over to cost little.

    def submit(self, task: Task[T]) -> Future[T]: ...

    def isolation(self) -> Isolation: ...

    def refresh(self) -> bool:
        """Get ready for another request, whose files may have changed. False if it cannot be."""


def perform(executor: Executor, task: Task[T]) -> T:
    return executor.submit(task).result()


def perform_all(executor: Executor, tasks: Iterable[Task[T]]) -> Iterator[T]:
    """Results in the order of the tasks."""
    futures = [executor.submit(task) for task in tasks]
    try:
        for future in futures:
            yield future.result()
    finally:
        for future in futures:
            future.cancel()


def sandbox_isolation(worker: Worker) -> Isolation:
    return worker.sandbox.isolation


def _cores() -> list[set[int]]:
    """The CPUs that we may use, by physical core. Empty where the system does not say."""
    cores: dict[str, set[int]] = {}
    for cpu in os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else ():
        try:
            with open(f"/sys/devices/system/cpu/cpu{cpu}/topology/thread_siblings_list") as file:
                siblings = file.read()
        except OSError:
            siblings = str(cpu)
        cores.setdefault(siblings, set()).add(cpu)
    return list(cores.values())


def default_jobs() -> int:
    """One for each core. Two threads of one core would slow each other's solutions."""
    return len(_cores()) or os.cpu_count() or 1


class LocalExecutor:
    """A thread and a sandbox for each slot. Leaving the `with` block ends whatever still runs."""

    batch_s = 0.05

    def __init__(
        self,
        jobs: int | None = None,
        sandbox: Mode = "auto",
        cache: Cache | None = None,
        *,
        pinned: bool = False,
    ) -> None:
        """`pinned` keeps each slot and its runs on one core, if there is a slot for every core.

        A stream of tiny runs otherwise spends a quarter of its time on waking the other cores.
        """
        self.slots = jobs or default_jobs()
        self._free_cores = _cores() if pinned and self.slots == default_jobs() else []
        self.builder = Builder(cache or Cache())
        self._mode = sandbox
        self._tasks: queue.SimpleQueue[tuple[Task[Any], Future[Any]] | None] = queue.SimpleQueue()
        self._threads: dict[threading.Thread, Worker] = {}
        self._unfinished: set[Future[Any]] = set()

    def submit(self, task: Task[T]) -> Future[T]:
        future: Future[T] = Future()
        self._unfinished.add(future)
        if len(self._threads) < min(self.slots, len(self._unfinished)):
            worker = Worker(self.builder, self._mode)
            thread = threading.Thread(target=self._serve, args=(worker,), daemon=True)
            self._threads[thread] = worker
            thread.start()
        self._tasks.put((task, future))
        return future

    def isolation(self) -> Isolation:
        return perform(self, sandbox_isolation)

    def refresh(self) -> bool:
        if wait(list(self._unfinished), 0.1).not_done:  # Runs ahead of a failure, not needed now.
            return False
        self.builder.headers.make_in_background()
        self.builder.forget()
        return True

    def _serve(self, worker: Worker) -> None:
        if self._free_cores:
            with suppress(OSError):
                os.sched_setaffinity(0, self._free_cores.pop())  # Of this thread and its children.
        try:
            while job := self._tasks.get():
                self._perform(worker, *job)
        finally:
            worker.close()

    def _perform(self, worker: Worker, task: Task[T], future: Future[T]) -> None:
        if not future.set_running_or_notify_cancel():
            self._unfinished.discard(future)
            return
        try:
            value = worker.recovering(lambda: task(worker))
        except BaseException as error:
            self._unfinished.discard(future)
            future.set_exception(error)
        else:
            self._unfinished.discard(future)
            future.set_result(value)

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, *_: BaseException | TracebackType | None
    ) -> None:
        for future in list(self._unfinished):
            future.cancel()
        for worker in self._threads.values():
            worker.interrupt()
            self._tasks.put(None)
        for thread in self._threads:
            thread.join(0.4)  # One that waits for another judge's lock is left to the exit.
        if kind is None:
            settle(self.builder.cache.root)
            self.builder.headers.make_in_background()
