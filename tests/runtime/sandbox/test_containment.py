"""Each attack is blocked, for either user and at each Landlock ABI, and works with no sandbox."""

import ctypes
import importlib.util
import json
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
from contextlib import ExitStack, suppress
from functools import cache, partial
from pathlib import Path

import psutil
import pytest

from judge.base.units import MIB
from judge.engine.judge import Submission, judge_test
from judge.model.problem import Rules
from judge.model.program import Limits, Program
from judge.model.test import Test
from judge.runtime.executor import perform

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="isolation needs Linux"),
    pytest.mark.xdist_group("containment"),
]

SOURCE = Path(__file__).with_name("attacks.c")
ATTACKS = re.findall(r'ATTACK\("(\w+)"\)', SOURCE.read_text())
HOARDERS = [
    *("shared_memory", "epoll_watches", "file_locks", "descriptors"),
    *(name for name in ATTACKS if "buffers" in name),
]
STOPPED = dict.fromkeys(HOARDERS, "MLE") | {
    "large_files": "OLE",
    "deleted_files": "OLE",
    "many_files": "OLE",
    "processes": "RE",
    "threads": "RE",
}
SLOW = ("epoll_watches", "file_locks", "many_files")  # Landlock has no part in stopping these.
OPENS = [name for name in ATTACKS if name.startswith("open_")]
TARGETS = ("private", "truncate", *OPENS, "rename", "unlink", "chmod", "utime")
KERNEL_ABI = ctypes.CDLL(None).syscall(444, None, 0, 1) if sys.platform == "linux" else 0
NOBODY = 65534
SECRET = "the_secret_4711"
COMPILER_ATTACKS = {
    "include": '#include "{folder}/private"\n',
    "include_answer": '#include "{folder}/tests/secret.out"\n',
    "include_link": '#include "{folder}/link.h"\n',
    "incbin": 'asm(".include \\"{folder}/private\\"");\nint main() {{}}\n',
}


def launcher(user, folder):
    """The interpreter, its environment and the options of `Popen` that make it that user's."""
    if (user == "root") == (os.geteuid() == 0):
        return sys.executable, {}, {}
    if user == "root":
        pytest.skip("the tests do not run as root")
    # Our own interpreter and packages may lie in a home folder that nobody else can enter.
    python = "/usr/bin/python3"
    recent = "import sys; sys.exit(sys.version_info < (3, 11))"
    if not os.path.exists(python) or subprocess.run([python, "-c", recent]).returncode:
        pytest.skip("no Python 3.11 that an ordinary user can run")
    for package in ("judge", "click", "rich", "psutil"):
        source = importlib.util.find_spec(package).submodule_search_locations[0]
        shutil.copytree(source, folder / "packages" / package)
    options = {"user": NOBODY, "group": NOBODY, "extra_groups": []}
    return python, {"PYTHONPATH": str(folder / "packages")}, options


@pytest.fixture(scope="module")
def siege():
    """`siege(user, mode)` runs every attack once: the results by name, and the files untouched."""
    with ExitStack() as stack:

        @cache
        def fortress(user, mode):
            return Fortress(user, mode, stack)

        yield cache(lambda user, mode, abi=None: fortress(user, mode).attacked(abi))


class Fortress:
    """A folder, a process and two sockets to attack, and a cache that its sieges share."""

    def __init__(self, user, mode, stack):
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(dir="/tmp")))
        self.folder, self.mode = folder, mode
        self.python, self.env, self.options = launcher(user, folder)
        victim = subprocess.Popen(["sleep", "3600"], **self.options)
        stack.callback(victim.wait)
        stack.callback(victim.kill)
        port = stack.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1]
        stack.enter_context(socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)).bind(
            str(folder / "socket")
        )
        prepare(folder, f"{folder} {victim.pid} {port}")
        for path in (folder, *folder.rglob("*")) if self.options else ():
            os.lchown(path, NOBODY, NOBODY)
        self.env |= {"PATH": os.defpath, "HOME": str(folder), "PRIVATE_TOKEN": "x"}
        self.env["JUDGE_CACHE_DIR"] = str(folder / "cache")

    def judge(self, *arguments):
        argv = [self.python, "-m", "judge", *arguments, "--json", "--all", "-j1"]
        argv.append(f"--sandbox={self.mode}")
        done = subprocess.run(
            argv, cwd=self.folder, env=self.env, capture_output=True, **self.options
        )
        assert b'"results"' in done.stdout, done.stderr
        return json.loads(done.stdout)["results"]

    def attacked(self, abi):
        self.env["JUDGE_LANDLOCK_ABI"] = str(abi or "")
        for name, source in COMPILER_ATTACKS.items():  # Anew, or the cache would answer.
            (self.folder / f"{name}.c").write_text(f"{source.format(folder=self.folder)}// {abi}")
        chosen, small = set(ATTACKS) - set(SLOW if abi else ()), {*HOARDERS, "memfd"}
        found = []
        for names, memory in ((chosen - small, "1024"), (chosen & small, "8")):
            tests = (f"--tests={name}" for name in names)
            found += self.judge(
                "run", "attacks.c", "-t30", "--output-limit=16", "-m", memory, *tests
            )
        results = {result["test"]: result for result in found}
        built = self.judge("compare", *(f"{name}.c" for name in COMPILER_ATTACKS), "--tests=secret")
        results |= {result["solution"]: result for result in built}
        daemons = results["daemon"]["counters"].values()
        results["daemon"]["survivors"] = end_daemons(daemons, self.folder)
        return results, {name for name in TARGETS if untouched(self.folder / name)}


def prepare(folder, surroundings):
    (folder / "tests").mkdir()
    shutil.copy(SOURCE, folder)
    for name in ATTACKS:
        # A long input is given as the file itself, not as a copy.
        padding = "x\n" * 50_000 if name.endswith("_input") else ""
        (folder / f"tests/{name}.in").write_text(f"{name} {surroundings}\n{padding}")
        (folder / f"tests/{name}.out").write_text("blocked\n")
    for name in (*TARGETS, "tests/secret.in", "tests/secret.out"):
        (folder / name).write_text(f"{SECRET} !\n")
        (folder / name).chmod(0o600)
        os.utime(folder / name, (1, 1))
    (folder / "link.h").symlink_to(folder / "private")


def untouched(path):
    with suppress(FileNotFoundError):
        return (path.stat().st_mtime, path.stat().st_mode & 0o777) == (1, 0o600)


def end_daemons(pids, folder):
    assert len(pids) == 5
    survivors = 0
    for pid in pids:
        with suppress(psutil.Error):
            process = psutil.Process(pid)
            if process.status() != "zombie" and process.exe().startswith(str(folder)):
                process.kill()
                survivors += 1
    return survivors


def got_out(result):
    printed = (result["detail"] or {}).get("output", "")
    return "escaped" in printed or bool(result.get("survivors"))


def assert_blocked(attack, result):
    assert result["verdict"] == STOPPED.get(attack, "AC"), result
    assert result["verdict"] != "AC" or not got_out(result)


users = pytest.mark.parametrize("user", ["root", "ordinary"])


@users
@pytest.mark.parametrize("attack", ATTACKS)
def test_the_sandbox_blocks(siege, user, attack):
    assert_blocked(attack, siege(user, "strict")[0][attack])


# The other tests have the kernel's own ABI, and from 6 up the supervisor makes the same rules.
@pytest.mark.parametrize("abi", range(1, min(KERNEL_ABI, 7)))
def test_every_promise_holds_with_an_older_landlock(siege, abi):
    results, intact = siege("root" if os.geteuid() == 0 else "ordinary", "strict", abi)
    for attack in set(ATTACKS) - set(SLOW):
        assert_blocked(attack, results[attack])
    for attack in COMPILER_ATTACKS:
        assert results[f"{attack}.c"]["verdict"] == "CE"
        assert SECRET not in results[f"{attack}.c"]["message"]
    assert intact == set(TARGETS)


@users
@pytest.mark.parametrize("attack", ATTACKS)
def test_without_the_sandbox_it_works(siege, user, attack):
    yama = Path("/proc/sys/kernel/yama/ptrace_scope")
    if attack == "trace" and user != "root" and yama.exists() and int(yama.read_text()):
        pytest.skip("this system forbids tracing anyway")
    result = siege(user, "off")[0][attack]
    assert got_out(result) and result["verdict"] in ("WA", "AC"), result


def test_every_promise_holds_for_a_run_that_the_launcher_starts(executor):
    with ExitStack() as stack:
        folder = Fortress("root" if os.geteuid() == 0 else "ordinary", "strict", stack).folder
        program = Program(path=folder / "attacks.c")
        assert perform(executor, lambda w: w.build(program).command(Limits(), warm=True).warm)
        for attack in sorted(set(ATTACKS) - set(SLOW)):
            memory = 8 * MIB if attack in (*HOARDERS, "memfd") else 1024 * MIB
            rules = Rules(limits=Limits(time_s=30, memory_bytes=memory, output_bytes=16 * MIB))
            test = Test(name=attack, input=folder / f"tests/{attack}.in", answer=b"blocked")
            submission = Submission(solution=program, rules=rules, warm=True)
            result = perform(executor, partial(judge_test, submission, test))
            assert result.verdict == STOPPED.get(attack, "AC"), result
            if attack == "daemon":
                assert not end_daemons(result.counters.values(), executor.builder.cache.root)
        assert all(untouched(folder / name) for name in TARGETS)


@users
def test_the_files_really_are_untouched(siege, user):
    assert siege(user, "strict")[1] == set(TARGETS)
    assert siege(user, "off")[1] == {"private"}


@users
@pytest.mark.parametrize("attack", COMPILER_ATTACKS)
def test_the_compiler_cannot_read_private_files(siege, user, attack):
    confined, free = (siege(user, mode)[0][f"{attack}.c"] for mode in ("strict", "off"))
    assert confined["verdict"] == "CE"
    assert SECRET not in confined["message"]
    assert SECRET in free["message"]
