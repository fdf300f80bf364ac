"""Calls on a Dask cluster that always end: in a value, in an error, or when the judge leaves.

Dask notices a worker that dies, but waits minutes for one that is frozen or cut off. So a thread
watches the workers' heartbeats, and a call that is stranded on a silent one is made again on
another. Patience is counted in polls, not on the clock, so that a suspended judge blames nobody.
"""

import asyncio
import logging
import threading
import warnings
from collections.abc import Awaitable, Callable
from concurrent.futures import CancelledError, Future
from contextlib import suppress
from functools import partial
from itertools import count
from typing import Any

from distributed import Client, KilledWorker

from judge.base.errors import Cancelled, JudgeError, UsageError

_CONNECT_S = 5
_SILENT_S = 10  # A worker sends a heartbeat every 0.5 to 5 s.
_WITHOUT_WORKERS_S = 10  # Long enough for a nanny to restart one.
_SCHEDULER_S = 20
_POLL_S = 0.25


class Stranded(Exception):
    """What was awaited will not come."""


class Connection:
    def __init__(self, address: str) -> None:
        self._address, self._client = address, _connect(address)
        self.threads: dict[str, int] = {}  # Of each worker that answers, by its address.
        self.silent: set[str] = set()
        self.forgiving = False  # Until this is set, a worker that falls silent is out for good.
        self._barred: set[str] = set()
        self._heartbeats: dict[str, tuple[float, int]] = {}  # The last; for how many polls.
        self._stranded: set[str] = set()  # The keys of the tasks and results on silent workers.
        self._failure, self._leaving = "", threading.Event()

    def watch(self) -> None:
        self._poll()
        threading.Thread(target=self._keep_polling, daemon=True).start()

    def _keep_polling(self) -> None:
        deserted_s = 0
        try:
            while deserted_s < _WITHOUT_WORKERS_S and not self._leaving.wait(1):
                self._poll()
                deserted_s = 0 if self.threads else deserted_s + 1
            self._failure = self.desertion()
        except (Exception, Cancelled) as error:  # Every wait ends with it.
            self._failure = str(error) or repr(error)

    def desertion(self) -> str:
        silent = f"; no answer from {', '.join(sorted(self.silent))}" if self.silent else ""
        return f"the cluster at {self._address} has lost all its workers{silent}"

    def _poll(self) -> None:
        workers = self._ask_scheduler("identity")["workers"]
        newest = max((each["last_seen"] for each in workers.values()), default=0)
        heartbeats = {}
        for address, worker in workers.items():
            seen = worker["last_seen"]
            before, quiet_s = self._heartbeats.get(address, (seen, newest - seen))
            heartbeats[address] = (seen, quiet_s + 1 if seen == before else 0)
        silent = {address for address, (_, quiet_s) in heartbeats.items() if quiet_s > _SILENT_S}
        if not self.forgiving:
            self._barred |= silent
        self._heartbeats, self.silent = heartbeats, silent | (self._barred & set(workers))
        self.threads = {
            at: each["nthreads"] for at, each in workers.items() if at not in self.silent
        }
        if self.silent:
            places = [self._ask_scheduler(each) for each in ("processing", "has_what")]
            self._stranded = {k for keys in places for at in self.silent for k in keys.get(at, ())}

    def _ask_scheduler(self, question: str) -> Any:
        polls = count()
        try:
            return self._await(
                lambda: getattr(self._client.scheduler, question)(),
                lambda: next(polls) * _POLL_S > _SCHEDULER_S,
            )
        except Stranded:
            raise JudgeError(f"the scheduler at {self._address} does not answer") from None

    def ask(self, worker: str, function: Callable[[], Any]) -> Any:
        """Its value or its exception on that very worker, ahead of any tasks. Can be `Stranded`."""
        ask = partial(self._client.run, function, workers=[worker], on_error="return")
        return self._await(ask, lambda: worker not in self.threads)[worker]

    def call(self, function: Callable[..., Any], *arguments: Any, near: str | None) -> Any:
        """As a task, on the worker `near` if it can be."""
        for _ in range(10):
            while self.silent and not self.threads:  # Until one is back, or the watch gives up.
                self._check()
                self._leaving.wait(_POLL_S)
            with suppress(Stranded):
                return self._attempt(function, arguments, near)
        raise JudgeError(f"the cluster at {self._address} lost one task's result ten times")

    def _attempt(self, function: Callable[..., Any], arguments: Any, near: str | None) -> Any:
        # To Dask a silent worker looks idle, so with one about, the choice must be binding.
        answering, binding = list(self.threads), bool(self.silent)
        chosen = [near] if near in answering else answering if binding else []
        placement = {"workers": chosen, "allow_other_workers": not binding} if chosen else {}
        self._check()
        task = self._client.submit(function, *arguments, pure=False, **placement)

        def is_stranded() -> bool:
            return task.key in self._stranded or (binding and not self.threads.keys() & chosen)

        try:
            self._wait(task, is_stranded)
            if task.status in ("error", "cancelled"):
                task.result()
            # Not `task.result()`, which fetches in batches: one silent worker would hold up all.
            reply = self._await(lambda: self._client.scheduler.gather(keys=[task.key]), is_stranded)
        except KilledWorker:
            raise JudgeError("one task was under way on several workers as they died") from None
        except (OSError, CancelledError) as error:
            raise self._gone(error) from None
        finally:
            task.release()
        if reply["status"] != "OK":  # Its worker has died since.
            raise Stranded
        return reply["data"][task.key]

    def _await(self, request: Callable[[], Awaitable[Any]], is_stranded: Callable[[], bool]) -> Any:
        async def on_dasks_thread() -> Any:
            return await request()

        self._check()
        future = asyncio.run_coroutine_threadsafe(on_dasks_thread(), self._client.loop.asyncio_loop)
        try:
            self._wait(future, is_stranded)
            return future.result()
        except (OSError, CancelledError) as error:
            raise self._gone(error) from None
        finally:
            future.cancel()

    def _wait(self, future: Any, is_stranded: Callable[[], bool]) -> None:
        # Not `result(timeout=...)`: Dask can lose a result that arrives as that expires.
        done = threading.Event()
        future.add_done_callback(lambda _: done.set())
        while not done.wait(_POLL_S):
            self._check()
            if is_stranded():
                raise Stranded
        self._check()

    def _check(self) -> None:
        if self._leaving.is_set():
            raise Cancelled
        if self._failure:
            raise JudgeError(self._failure)
        if self._client.status != "running":
            raise self._gone("the connection closed")

    def _gone(self, cause: object) -> JudgeError:
        return JudgeError(f"the scheduler at {self._address} is gone ({cause})")

    def interrupt(self) -> None:
        """End every wait, and refuse further calls."""
        self._leaving.set()

    def close(self, farewell: Callable[[], object]) -> None:
        """Every worker runs `farewell`, but none is waited for long."""
        self.interrupt()
        with suppress(Exception):  # Whatever is gone has nothing left to release.
            if self._client.status == "running":
                self._client.run(farewell, callback_timeout=2)
        with suppress(Exception):
            self._client.close(timeout=1)


def _connect(address: str) -> Client:
    if not address.strip():  # With no address, Dask would start a cluster, and open ports.
        raise UsageError("--cluster needs the scheduler's address, such as tcp://127.0.0.1:8786")
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    warnings.filterwarnings("ignore", module="distributed")
    client: Future[Client] = Future()

    def connect() -> None:
        try:
            client.set_result(Client(address, timeout=_CONNECT_S, set_as_default=False))
        except Exception as error:
            client.set_exception(error)

    # Dask's own timeout does not cover a port that takes the connection and then says nothing.
    threading.Thread(target=connect, daemon=True).start()
    try:
        return client.result(2 * _CONNECT_S)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        cause = str(error.__cause__ or error) or "it does not answer"
        raise UsageError(f"cannot reach a Dask scheduler at {address}: {cause}") from None
