"""`doctor` and `cache`: this machine. For the command line only."""

import os
from functools import partial
from typing import Any

from judge.api.options import OF_SESSIONS, options_for
from judge.api.workers import Workers
from judge.model.events import Listener
from judge.model.reports.tools import CacheReport, CacheShare, DoctorReport
from judge.runtime import health
from judge.runtime.build.languages import config_file, languages_in_force
from judge.runtime.cache.store import Cache
from judge.runtime.cache.upkeep import entries_in, size_cap, trim
from judge.runtime.executor import perform, perform_all


def doctor(on_event: Listener, **settings: Any) -> DoctorReport:
    os.environ[health.PROBE_VARIABLE] = "1"
    workers = Workers(options_for("Session", OF_SESSIONS, settings), on_event)
    try:
        executor = workers.executor()
        languages = (each for each in languages_in_force().all() if each.tool)
        isolation = executor.isolation()
        return DoctorReport(
            cache=str(Cache().root),
            config=str(config_file()),
            isolation=isolation.level,
            means=isolation.means,
            gaps=tuple(isolation.gaps),
            protections=tuple(perform(executor, health.protections)),
            languages=tuple(
                perform_all(executor, (partial(health.language_status, e) for e in languages))
            ),
            timing=perform(executor, health.timing),
        )
    finally:
        workers.close()


def cache_contents(clear: bool) -> CacheReport:
    root, cap, sizes = Cache().root, size_cap(), dict[str, list[int]]()
    if clear:
        trim(root, 0)
    for entry in entries_in(root):
        sizes.setdefault(entry.kind, []).append(entry.size)
    kinds = {kind: CacheShare(len(each), sum(each)) for kind, each in sizes.items()}
    return CacheReport(
        path=str(root), bytes=sum(map(sum, sizes.values())), cap_bytes=cap, kinds=kinds
    )
