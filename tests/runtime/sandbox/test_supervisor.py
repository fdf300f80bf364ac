"""The supervisor's own structure, and what it holds open."""

import re
import sys
from pathlib import Path

import psutil
import pytest

from judge.runtime.sandbox import backends

SOURCES = Path(backends.__file__).with_name("supervisor")


def test_each_file_calls_only_those_declared_before_it():
    sections = re.split(r"/\* (\w+\.c): ", (SOURCES / "supervisor.h").read_text())[1:]
    layers = dict(zip(sections[::2], sections[1::2], strict=True))
    assert {*layers, "main.c"} == {file.name for file in SOURCES.glob("*.c")}
    above = set()
    for name in reversed(layers):
        source, own = (SOURCES / name).read_text(), set(re.findall(r"(\w+)\(", layers[name]))
        assert own == set(re.findall(r"(?m)^(?!static)\w+ \*?(\w+)\(", source)), name
        assert not above & set(re.findall(r"(\w+)\(", source)), name
        above |= own


@pytest.mark.skipif(sys.platform != "linux", reason="looks for the C supervisor")
def test_the_paths_of_a_runs_rules_stay_open_for_that_run_alone(
    judge, behave, eventually, descendants
):
    process = judge.start(*behave(*["exit 0"] * 5, "family 600"), "-t", "500", "-j1")
    try:
        eventually(lambda: len(descendants(process, "judge-program")) == 4)
        program = descendants(process, "judge-program")[0]
        supervisor = next(each for each in psutil.Process(process.pid).children())
        held = [link.readlink() for link in Path(f"/proc/{supervisor.pid}/fd").iterdir()]
        assert held.count(Path(program.exe()).parent) == held.count(Path(program.cwd())) == 1
    finally:
        process.terminate()
        judge.finish(process)
