"""A session's executor: opened when it is first needed, and again whenever it has to be."""

from contextlib import AbstractContextManager, ExitStack
from importlib.util import find_spec

from judge.api.options import Options
from judge.base.errors import UsageError
from judge.model.events import Listener, Notice
from judge.runtime import cluster
from judge.runtime.executor import Executor, LocalExecutor
from judge.runtime.sandbox.runs import Isolation


class Workers:
    def __init__(self, settings: Options, emit: Listener) -> None:
        self._settings, self._emit = settings, emit
        self._executor: Executor | None = None
        self._pinned, self._open = False, ExitStack()
        self.isolation: Isolation | None = None

    def executor(self, pinned: bool | None = False) -> Executor:
        """`pinned` is as for a `LocalExecutor`; with None, either will do."""
        if self._executor is None or pinned not in (None, self._pinned):
            pinned = bool(pinned)
            self.close()
            executor, is_first = self._open.enter_context(self._new(pinned)), not self.isolation
            self.isolation = executor.isolation()
            self._executor, self._pinned = executor, pinned
            for gap in self.isolation.gaps if is_first else ():
                self._emit(Notice("isolation", f"{gap} (see judge doctor)"))
        return self._executor

    def _new(self, pinned: bool) -> AbstractContextManager[Executor]:
        jobs, sandbox, address = self._settings.jobs, self._settings.sandbox, self._settings.cluster
        if address is None:
            return LocalExecutor(jobs, sandbox, pinned=pinned)
        if not find_spec("distributed"):
            raise UsageError("--cluster needs Dask; in judge's folder: pip install '.[cluster]'")
        return cluster.executor.ClusterExecutor(address, jobs, sandbox)

    def refresh(self) -> None:
        if self._executor and not self._executor.refresh():
            self.close()

    def close(self, *, abruptly: bool = False) -> None:
        """Ends whatever still runs. `abruptly` skips the upkeep of the cache."""
        self._executor = None
        self._open.__exit__(KeyboardInterrupt if abruptly else None, None, None)
