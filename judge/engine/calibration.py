"""How fast this machine is, so that a time limit can mean the same on all of them."""

import os
import time
from pathlib import Path

from judge.base.blobs import read_all
from judge.cache.store import key_of
from judge.model.problem import Limits, Program
from judge.worker import Worker

REFERENCE_S = 0.041  # A round of the workload on the reference machine; see docs/timing.md.
_WORKLOAD = Program(path=Path(__file__).with_name("calibration.c"), language="c")
_LIMITS = Limits(time_s=60)
_WEEK_S = 7 * 24 * 3600


def workload_seconds(worker: Worker) -> float:
    command = worker.build_tool(_WORKLOAD, "calibration workload").command(_LIMITS)
    run = worker.sandbox.run(command, _LIMITS)
    if not run.succeeded:
        raise worker.tool_failure(_WORKLOAD, "calibration workload", run, _LIMITS)
    return float(read_all(run.stdout))


def slowdown(worker: Worker) -> float:
    """This machine's time over the reference's, in steps of 0.05. Measured once a week."""
    built = worker.build_tool(_WORKLOAD, "calibration workload")
    key = key_of(built.key, os.uname().nodename, time.time() // _WEEK_S)
    seconds = worker.cache.value("calibration", key, lambda: workload_seconds(worker))
    return max(round(float(seconds) / worker.pace / REFERENCE_S * 20), 1) / 20
