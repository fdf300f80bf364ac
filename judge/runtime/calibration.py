"""How fast this machine is, so that a time limit can mean the same on all of them."""

import os
import time
from pathlib import Path

from judge.base.blobs import read_all
from judge.model.program import Limits, Program
from judge.runtime.cache.store import key_of
from judge.runtime.worker import Worker

REFERENCE_S = 0.041  # A round of the workload on the reference machine; see docs/timing.md.
_WORKLOAD = Program(path=Path(__file__).with_name("calibration.c"), language="c")
_LIMITS = Limits(time_s=60)
_KIND, _SURELY_FASTER = "calibration", 0.92
_WEEK_S = 7 * 24 * 3600


def workload_seconds(worker: Worker, rounds: int = 9) -> float:
    command = worker.build_tool(_WORKLOAD, "calibration workload").command(_LIMITS)
    run = worker.sandbox.run(command.given(str(rounds)), _LIMITS)
    if not run.succeeded:
        raise worker.tool_failure(_WORKLOAD, "calibration workload", run, _LIMITS)
    return float(read_all(run.stdout))


def best_seconds(worker: Worker) -> float:
    """The week's fastest round. Load only ever slows one, so a glance shows a stale figure up."""
    built = worker.build_tool(_WORKLOAD, "calibration workload")
    key = key_of(built.key, os.uname().nodename, time.time() // _WEEK_S)
    if worker.cache.find(_KIND, key):
        stored, glance = worker.cache.value(_KIND, key, float), workload_seconds(worker, 3)
        if glance > stored * _SURELY_FASTER:
            return float(stored)
        worker.cache.discard(_KIND, key)
        return float(worker.cache.value(_KIND, key, lambda: min(glance, workload_seconds(worker))))
    return float(worker.cache.value(_KIND, key, lambda: workload_seconds(worker)))


def slowdown(worker: Worker) -> float:
    """This machine's time over the reference's, in steps of 0.05."""
    return max(round(best_seconds(worker) / worker.pace / REFERENCE_S * 20), 1) / 20
