"""Each attack is blocked, as root and as an ordinary user, and each works with the sandbox off."""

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
from functools import cache
from pathlib import Path

import psutil
import pytest

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="isolation needs Linux"),
    pytest.mark.xdist_group("containment"),
]

SOURCE = Path(__file__).with_name("attacks.c")
ATTACKS = re.findall(r'ATTACK\("(\w+)"\)', SOURCE.read_text())
STOPPED = {
    "shared_memory": "MLE",
    "large_files": "OLE",
    "deleted_files": "OLE",
    "many_files": "OLE",
    "processes": "RE",
    "threads": "RE",
}
TARGETS = ("private", "truncate", "open_truncating", "rename", "unlink", "chmod", "utime")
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


@cache
def siege(user, mode):
    """Run every attack once. Returns the results by name, and what they left behind."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(dir="/tmp")))
        python, env, options = launcher(user, folder)
        victim = subprocess.Popen(["sleep", "600"], **options)
        stack.callback(victim.wait)
        stack.callback(victim.kill)
        port = stack.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1]
        stack.enter_context(socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)).bind(
            str(folder / "socket")
        )
        prepare(folder, f"{folder} {victim.pid} {port}")
        for path in (folder, *folder.rglob("*")) if options else ():
            os.lchown(path, NOBODY, NOBODY)
        env |= {"PATH": os.defpath, "HOME": str(folder), "PRIVATE_TOKEN": "x"}
        env["JUDGE_CACHE_DIR"] = str(folder / "cache")

        def judge(*arguments):
            argv = [python, "-m", "judge", *arguments, "--json", "--all", "-j1", "--sandbox", mode]
            done = subprocess.run(argv, cwd=folder, env=env, capture_output=True, **options)
            assert b'"results"' in done.stdout, done.stderr
            return json.loads(done.stdout)["results"]

        limits = ["-t", "30", "--output-limit", "16"]
        hoarders = ["--tests", "memfd", "--tests", "shared_memory", "-m", "64"]
        others = [f"--tests={name}" for name in ATTACKS if name not in hoarders]
        found = judge("run", "attacks.c", *limits, *others)
        found += judge("run", "attacks.c", *limits, *hoarders)
        results = {result["test"]: result for result in found}
        built = judge("compare", *(f"{name}.c" for name in COMPILER_ATTACKS), "--tests", "secret")
        results |= {result["solution"]: result for result in built}
        results["daemon"]["survivors"] = end_daemons(results["daemon"]["counters"].values(), folder)
        return results, {name for name in TARGETS if untouched(folder / name)}


def prepare(folder, surroundings):
    (folder / "tests").mkdir()
    shutil.copy(SOURCE, folder)
    for name in ATTACKS:
        (folder / f"tests/{name}.in").write_text(f"{name} {surroundings}\n")
        (folder / f"tests/{name}.out").write_text("blocked\n")
    with (folder / "tests/change_input.in").open("a") as file:
        file.write("x\n" * 50_000)  # A long input is given as the file itself, not as a copy.
    for name in (*TARGETS, "tests/secret.in", "tests/secret.out"):
        (folder / name).write_text(f"{SECRET} !\n")
        (folder / name).chmod(0o600)
        os.utime(folder / name, (1, 1))
    (folder / "link.h").symlink_to(folder / "private")
    for name, source in COMPILER_ATTACKS.items():
        (folder / f"{name}.c").write_text(source.format(folder=folder))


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


users = pytest.mark.parametrize("user", ["root", "ordinary"])


@users
@pytest.mark.parametrize("attack", ATTACKS)
def test_the_sandbox_blocks(user, attack):
    result = siege(user, "strict")[0][attack]
    assert result["verdict"] == STOPPED.get(attack, "AC"), result
    assert result["verdict"] != "AC" or not got_out(result)


@users
@pytest.mark.parametrize("attack", ATTACKS)
def test_without_the_sandbox_it_works(user, attack):
    yama = Path("/proc/sys/kernel/yama/ptrace_scope")
    if attack == "trace" and user != "root" and yama.exists() and int(yama.read_text()):
        pytest.skip("this system forbids tracing anyway")
    result = siege(user, "off")[0][attack]
    assert got_out(result) and result["verdict"] in ("WA", "AC"), result


@users
def test_the_files_really_are_untouched(user):
    assert siege(user, "strict")[1] == set(TARGETS)
    assert siege(user, "off")[1] == {"private"}


@users
@pytest.mark.parametrize("attack", COMPILER_ATTACKS)
def test_the_compiler_cannot_read_private_files(user, attack):
    confined, free = (siege(user, mode)[0][f"{attack}.c"] for mode in ("strict", "off"))
    assert confined["verdict"] == "CE"
    assert SECRET not in confined["message"]
    assert SECRET in free["message"]
