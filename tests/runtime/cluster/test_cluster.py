"""A real scheduler and real workers, on loopback, each worker with a cache of its own."""

import os
import shutil
import signal
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import dask
import psutil
import pytest
from distributed import Client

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


@contextmanager
def tls_cluster(folder):
    """With one self-signed certificate, for every role, in this process and all that it starts."""
    key, certificate = folder / "key.pem", folder / "certificate.pem"
    request = "openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost"
    subprocess.run([*request.split(), "-keyout", key, "-out", certificate], check=True)
    settings = {"CA_FILE": certificate}
    for role in ("CLIENT", "SCHEDULER", "WORKER"):
        settings |= {f"{role}__KEY": key, f"{role}__CERT": certificate}
    with pytest.MonkeyPatch.context() as patch:
        for name, value in settings.items():
            patch.setenv(f"DASK_DISTRIBUTED__COMM__TLS__{name}", str(value))
        dask.config.refresh()
        with pytest.MonkeyPatch.context() as for_the_scheduler:
            for_the_scheduler.setenv("DASK_DISTRIBUTED__COMM__REQUIRE_ENCRYPTION", "True")
            running = LoopbackCluster(folder)
        with running:
            assert running.address.startswith("tls://")
            yield running
    dask.config.refresh()


@pytest.fixture(scope="module")
def cluster(tmp_path_factory, home):
    hiding = ["unshare", "-rm", "sh", "-c", 'mount -t tmpfs none "$0" && exec "$@"', str(home)]
    can_hide = shutil.which("unshare") and subprocess.run([*hiding, "true"]).returncode == 0
    with tls_cluster(tmp_path_factory.mktemp("dask")) as running:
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


def test_a_scheduler_that_takes_the_call_and_says_nothing(judge, folder):
    with socket.create_server(("127.0.0.1", 0)) as mute:
        address = f"tcp://127.0.0.1:{mute.getsockname()[1]}"
        outcome = judge("run", "a.c", "--cluster", address, cwd=folder)
    assert outcome.status == 2
    assert f"{address}: it does not answer" in outcome.text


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


@contextmanager
def frozen_with_a_result(cluster, name, after):
    """That worker stops itself when asked for a result, once it has handed over `after` others."""

    def arm(dask_worker):
        hand_over, turns = dask_worker.handlers["get_data"], iter(range(after))

        async def stop_first(comm, **request):
            if next(turns, None) is None:
                dask_worker.handlers["get_data"] = hand_over
                os.kill(os.getpid(), signal.SIGSTOP)
            return await hand_over(comm, **request)

        if dask_worker.name == name:
            dask_worker.handlers["get_data"] = stop_first

    with Client(cluster.address, timeout=120) as client:
        client.run(arm)
    try:
        yield psutil.Process(cluster.workers[name].pid)
    finally:
        thawed = time.time()
        for worker in cluster.workers.values():
            worker.send_signal(signal.SIGCONT)
        with Client(cluster.address, timeout=120) as client:  # The next judge must find them well.
            while min(w["last_seen"] for w in client.scheduler_info()["workers"].values()) < thawed:
                assert time.time() < thawed + 120
                time.sleep(0.1)


def wait_until_stopped(victim, process):
    while victim.status() != "stopped":
        assert process.poll() is None
        time.sleep(0.05)


def test_frozen_workers_never_hang_the_judge(judge, cluster, folder):
    (folder / "slow.sh").write_text("sleep 0.1; read a b; echo $((a + b))")
    arguments = ("run", "slow.sh", "--json", "-t", "30", "--cluster", cluster.address)
    # The survey takes two results from each worker, so this one freezes among the tests.
    with frozen_with_a_result(cluster, "first", after=2) as victim:
        process = judge.start(*arguments, cwd=folder)
        wait_until_stopped(victim, process)
        late = judge.start(*arguments, cwd=folder)  # It meets the frozen worker in its survey.
        for outcome in map(judge.finish, (process, late)):
            assert outcome.verdicts == {str(n): "AC" for n in range(12)}
            assert {result["worker"] for result in outcome.json["results"]} == {"second"}
        cluster.workers["second"].send_signal(signal.SIGSTOP)
        outcome = judge(*arguments, cwd=folder)
        assert outcome.status == 3
        assert "lost all its workers; no answer from tls://" in outcome.json["error"]


@pytest.mark.parametrize(("after", "number"), [(0, signal.SIGINT), (2, signal.SIGTERM)])
def test_a_signal_ends_the_wait_for_a_frozen_worker(judge, cluster, folder, after, number):
    (folder / "slow.sh").write_text("sleep 0.1; read a b; echo $((a + b))")
    with frozen_with_a_result(cluster, "first", after) as victim:
        process = judge.start(
            "run", "slow.sh", "-t", "30", "--cluster", cluster.address, cwd=folder
        )
        wait_until_stopped(victim, process)
        process.send_signal(number)
        outcome = judge.finish(process)
    assert outcome.status == 130
    assert "Traceback" not in outcome.err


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
