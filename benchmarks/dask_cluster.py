"""A real scheduler and workers on loopback, for the cluster's benchmark and its tests."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Self

from distributed import Client

_DASK = (sys.executable, "-P", "-m", "dask")
_LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


class LoopbackCluster:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.workers: dict[str, subprocess.Popen[bytes]] = {}
        contact = folder / "scheduler.json"
        self.scheduler = self._start(
            [*_DASK, "scheduler", *_LOOPBACK, "--port", "0", "--scheduler-file", str(contact)], {}
        )
        deadline = time.monotonic() + 120
        while not (contact.exists() and contact.read_text().rstrip().endswith("}")):
            if time.monotonic() > deadline or self.scheduler.poll() is not None:
                self.scheduler.kill()
                raise TimeoutError("the scheduler did not start")
            time.sleep(0.05)
        self.address: str = json.loads(contact.read_text())["address"]

    def _start(self, argv: Sequence[str], env: Mapping[str, str]) -> subprocess.Popen[bytes]:
        with (self.folder / "dask.log").open("ab") as log:
            environment = os.environ | dict(env)
            return subprocess.Popen(argv, cwd=self.folder, env=environment, stdout=log, stderr=log)

    def add_worker(
        self, name: str, prefix: Sequence[str] = (), env: Mapping[str, str] | None = None
    ) -> None:
        """One thread, a cache of its own, and no nanny to bring it back if it is killed."""
        options = ("--name", name, "--nthreads", "1", "--no-nanny", "--local-directory", name)
        own = {"JUDGE_CACHE_DIR": str(self.folder / name / "cache")} | dict(env or {})
        argv = [*prefix, *_DASK, "worker", self.address, *_LOOPBACK, *options]
        self.workers[name] = self._start(argv, own)

    def wait_for_workers(self) -> None:
        with Client(self.address, timeout=120) as client:
            client.wait_for_workers(len(self.workers), timeout=120)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for process in (*self.workers.values(), self.scheduler):
            process.kill()
            process.wait()
