"""A real scheduler and real workers, on loopback, each worker with a cache of its own."""

import shutil
import socket
import subprocess
from pathlib import Path

import psutil
import pytest

import judge as package
from benchmarks.dask_cluster import LoopbackCluster

pytestmark = pytest.mark.xdist_group("cluster")
FILES = {
    "a.c": '#include "../lib/add.h"\nint main() { int a, b; scanf("%d %d", &a, &b); ADD(a, b); }',
    "../lib/add.h": '#include <stdio.h>\n#define ADD(a, b) printf("%d", a + b)',
    "wrong.py": "from helper import total\nprint(total(input()) % 7)",
    "helper.py": "total = lambda line: sum(map(int, line.split()))",
    "broken.c": "not C",
} | {f"{n}.{end}": text for n in range(12) for end, text in (("in", f"{n} 1"), ("out", f"{n + 1}"))}


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """The judge's files, which workers cannot see where the system lets us hide them."""
    return tmp_path_factory.mktemp("home")


@pytest.fixture(scope="module")
def cluster(tmp_path_factory, home):
    hiding = ["unshare", "-rm", "sh", "-c", 'mount -t tmpfs none "$0" && exec "$@"', str(home)]
    can_hide = shutil.which("unshare") and subprocess.run([*hiding, "true"]).returncode == 0
    with LoopbackCluster(tmp_path_factory.mktemp("dask")) as running:
        for name in ("first", "second"):
            running.add_worker(name, prefix=hiding if can_hide else [])
        running.wait_for_workers()
        yield running


@pytest.fixture
def folder(home, request):
    place = home / request.node.name / "problem"
    for name, text in FILES.items():
        (place / name).parent.mkdir(parents=True, exist_ok=True)
        (place / name).write_text(text)
    return place


def outcomes(document):
    return [(r["solution"], r["test"], r["verdict"], r["message"]) for r in document["results"]]


def test_the_same_results_with_no_shared_files(judge, cluster, folder):
    arguments = ("compare", "a.c", "wrong.py", "broken.c", "--json", "--work")
    local = judge(*arguments, cwd=folder).json
    remote = judge(*arguments, "--cluster", cluster.address, cwd=folder).json
    assert outcomes(remote) == outcomes(local)
    assert remote["verdicts"] == {"a.c": "AC", "wrong.py": "WA", "broken.c": "CE"}
    ran = [result for result in remote["results"] if result["cpu_s"] is not None]
    assert {result["worker"] for result in ran} <= {"first", "second"}
    assert [r["work"] for r in remote["results"]] == [r["work"] for r in local["results"]]

    def shipped():
        return {file: file.stat().st_ino for file in cluster.folder.glob("*/cache/shipped/*/data")}

    before = shipped()
    judge(*arguments, "--cluster", cluster.address, cwd=folder)
    assert before and before.items() <= shipped().items()  # Nothing was sent a second time.


def test_verify_stress_and_hunt(judge, cluster, folder):
    judge("init", "p", cwd=folder)
    options = ("--json", "--cluster", cluster.address)
    assert judge("verify", "--tests", "small", *options, cwd=folder / "p").json["passed"]
    stress = ("stress", "solutions/empty_start.cpp", "--seed", "1")
    failure = judge(*stress, *options, cwd=folder / "p").json["failure"]
    assert failure["verdict"] == "WA"
    assert len((folder / "p" / failure["input"]).read_text().split()) <= 4
    hunt = ("hunt", "solutions/linear.py", "--gen", "uniform n=9", "--seconds", "8")
    found = judge(*hunt, *options, cwd=folder / "p").json
    assert found["best"]["work"] >= found["baseline"]["work"] > 0


def test_an_unreachable_scheduler(judge, folder):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        outcome = judge("run", "a.c", "--cluster", address, cwd=folder)
    assert outcome.status == 2
    assert f"cannot reach a Dask scheduler at {address}" in outcome.err
    assert judge("run", "a.c", "--cluster", "", cwd=folder).status == 2


def test_workers_that_will_not_do(judge, folder, tmp_path):
    other = tmp_path / "other/judge"
    shutil.copytree(Path(package.__file__).parent, other)
    (other / "__init__.py").write_text('__version__ = "0.0.1"')
    with LoopbackCluster(tmp_path) as cluster:

        def complaint():
            outcome = judge("run", "a.c", "--cluster", cluster.address, cwd=folder)
            assert outcome.status == 2
            return outcome.err

        assert "has no workers" in complaint()
        cluster.add_worker("bare", env={"PATH": str(tmp_path / "nothing")})
        cluster.wait_for_workers()
        assert "worker bare: C needs gcc" in complaint()
        cluster.add_worker("old", env={"PYTHONPATH": str(other.parent)})
        cluster.wait_for_workers()
        assert "has judge 0.0.1" in complaint()


def test_a_killed_worker_loses_nothing(judge, cluster, folder):
    """Last, since it uses up the shared cluster."""
    (folder / "slow.sh").write_text("sleep 0.5; read a b; echo $((a + b))")
    process = judge.start(
        "run", "slow.sh", "--json", "-t", "30", "--cluster", cluster.address, cwd=folder
    )
    victim = psutil.Process(cluster.workers["first"].pid)

    def is_running_a_test():
        try:
            return any(each.name() == "sleep" for each in victim.children(recursive=True))
        except psutil.NoSuchProcess:
            return False

    while not is_running_a_test():
        assert process.poll() is None
    victim.kill()
    results = judge.finish(process).json["results"]
    assert [(r["test"], r["verdict"]) for r in results] == [(str(n), "AC") for n in range(12)]
    assert results[-1]["worker"] == "second"
