import shutil
import subprocess
import time
from pathlib import Path

import psutil
import pytest

HERE = Path(__file__).parent


@pytest.fixture
def behave(write):
    """`behave("spin 100", ...)` makes that a test of `a.c` each, and returns judge's arguments."""

    def prepare(*lines):
        for number, line in enumerate(lines, 1):
            folder = write({f"{number}.in": f"{line}\n", f"{number}.out": "ok\n"})
        shutil.copy(HERE / "behaviours.c", folder / "a.c")
        return "run", "a.c", "--json", "--all"

    return prepare


@pytest.fixture(scope="session")
def without(tmp_path_factory):
    """A program that really takes a kernel feature away from the command that it runs."""
    program = tmp_path_factory.mktemp("without") / "without"
    subprocess.run(["cc", HERE / "without.c", "-o", program], check=True)
    return program


@pytest.fixture
def eventually():
    def wait_for(condition):
        deadline = time.monotonic() + 120
        while not (value := condition()):
            assert time.monotonic() < deadline, "it never happened"
            time.sleep(0.02)
        return value

    return wait_for


@pytest.fixture
def descendants():
    """The living processes of a name under one that the test started."""

    def find(process, name):
        try:
            found = psutil.Process(process.pid).children(recursive=True)
            return [each for each in found if each.name().startswith(name)]
        except psutil.Error:
            return []

    return find
