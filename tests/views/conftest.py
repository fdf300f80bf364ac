"""Results to draw, and a headless Chromium driven over its debugging pipe."""

import json
import os
import select
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from benchmarks.pictures import chromium_command
from judge.model.results import Result, Verdict


@pytest.fixture
def result():
    """`result("a.cpp", "t1", 0.5)`, or with a verdict or a list of samples for the time."""

    def make(solution, test, outcome=0.01, group="", **more):
        if isinstance(outcome, str):
            more = {
                "verdict": Verdict(outcome),
                "cpu_s": None if outcome == "SKIP" else 0.01,
            } | more
        elif isinstance(outcome, list):
            more |= {"cpu_s": sorted(outcome)[len(outcome) // 2], "cpu_samples_s": tuple(outcome)}
        else:
            more |= {"cpu_s": outcome}
        return Result(solution=solution, test=test, group=group, **{"verdict": Verdict.AC} | more)

    return make


@pytest.fixture
def saved_files():
    """Written by the first release. They stay as they are: every release must read them."""
    return sorted(Path(__file__).with_name("format1").glob("*.json"))


class Browser:
    def __init__(self, profile):
        # Chromium reads commands on descriptor 3 and answers on 4.
        argv = [*chromium_command(profile), "--remote-debugging-pipe", "about:blank"]
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", *argv],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
        )
        self.events, self._received, self._count, self._session = [], b"", 0, {}

    def attach(self):
        target = self.call("Target.createTarget", url="about:blank")
        self._session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Log", "Network", "Runtime"):
            self.call(f"{domain}.enable")

    def _next(self):
        while b"\0" not in self._received:
            assert select.select([self.process.stdout], [], [], 300)[0], "Chromium hangs"
            chunk = os.read(self.process.stdout.fileno(), 1 << 16)
            assert chunk, "Chromium has ended"
            self._received += chunk
        message, _, self._received = self._received.partition(b"\0")
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method, **params):
        self._count += 1
        command = {"id": self._count, "method": method, "params": params} | self._session
        self.process.stdin.write(json.dumps(command).encode() + b"\0")
        self.process.stdin.flush()
        while (reply := self._next()).get("id") != self._count:
            pass
        assert "error" not in reply, reply
        return reply["result"]

    def open(self, page, width=1280, scheme="light"):
        screen = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": width < 600}
        self.call("Emulation.setDeviceMetricsOverride", **screen)
        features = [{"name": "prefers-color-scheme", "value": scheme}]
        self.call("Emulation.setEmulatedMedia", features=features)
        self.events.clear()
        self.call("Page.navigate", url=page.as_uri())
        while not self.seen("Page.loadEventFired"):
            self._next()

    def seen(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def value(self, script):
        reply = self.call("Runtime.evaluate", expression=script, returnByValue=True)
        assert "exceptionDetails" not in reply, reply
        return reply["result"].get("value")

    def texts(self, selector):
        found = f"[...document.querySelectorAll({json.dumps(selector)})]"
        return self.value(f"{found}.map(element => element.textContent.trim())")

    def click(self, selector):
        self.value(f"document.querySelector({json.dumps(selector)}).click()")

    def close(self):
        os.killpg(self.process.pid, signal.SIGKILL)
        self.process.communicate()


@pytest.fixture(scope="module")
def _chromium(tmp_path_factory):
    if not shutil.which("chromium"):
        yield None
        return
    running = Browser(tmp_path_factory.mktemp("profile"))
    try:
        running.attach()
        yield running
    finally:
        running.close()


@pytest.fixture
def browser(needs, _chromium):
    needs("chromium")
    return _chromium
