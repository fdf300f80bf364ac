"""`judge listen`, on a loopback port that the system picks."""

import http.client
import json
import re
import signal

import psutil
import pytest

PROBLEM = {
    "name": "B. Pebbles",
    "memoryLimit": 128,
    "timeLimit": 1500,
    "tests": [{"input": "4 9\n", "output": "13\n"}],
    "input": {"type": "file", "fileName": "in.txt"},
    "output": {"type": "stdout"},
}


def poster(process):
    port = int(re.search(r"127\.0\.0\.1:(\d+)", process.stderr.readline())[1])

    def post(body, method="POST", **headers):
        connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
        data = body if isinstance(body, str) else json.dumps(body)
        connection.request(method, "/", data, {"Content-Type": "application/json"} | headers)
        return connection.getresponse().status

    return post


@pytest.fixture
def listener(judge):
    process = judge.start("listen", "contest", "--port", "0")
    post = poster(process)
    post.process = process
    yield post
    process.send_signal(signal.SIGINT)
    assert judge.finish(process).status == 130


def test_a_problem_arrives_ready_to_run(judge, write, listener):
    assert listener(PROBLEM, Origin="moz-extension://1234") == 200
    write({"contest/b-pebbles/a.py": "print(sum(map(int, open('in.txt').read().split())))"})
    outcome = judge("run", "contest/b-pebbles/a.py", "--json")
    assert outcome.verdicts == {"1": "AC"}
    assert outcome.json["limits"] == {"time_s": 1.5, "memory_mib": 128}
    sockets = psutil.Process(listener.process.pid).net_connections()
    assert {each.laddr.ip for each in sockets} == {"127.0.0.1"}


def test_nothing_is_overwritten_or_written_elsewhere(listener, tmp_path, judge):
    other = PROBLEM | {"tests": [{"input": "1", "output": "2"}]}
    hostile = PROBLEM | {"name": '../../x"\nchecker = "evil.py'}
    assert [listener(each) for each in (PROBLEM, PROBLEM, other, hostile)] == [200] * 4
    assert (tmp_path / "contest/b-pebbles/tests/1.in").read_text() == "4 9\n"
    folders = {path.name for path in (tmp_path / "contest").iterdir()}
    assert folders == {"b-pebbles", "b-pebbles-2", "x-checker-evil-py"}
    assert judge("gen", "-p", "contest/x-checker-evil-py").status == 0


def test_web_pages_and_nonsense_are_refused(listener, tmp_path):
    assert listener(PROBLEM, Origin="https://page.example") == 403
    assert listener(PROBLEM, Origin="null") == 403
    assert listener(PROBLEM, Host="rebound.example") == 403
    assert listener(PROBLEM, **{"Content-Type": "text/plain"}) == 403
    assert listener("", method="OPTIONS") == 501
    climbing = PROBLEM | {"output": {"type": "file", "fileName": "../x"}}
    for body in (
        "{",
        "[]",
        {},
        PROBLEM | {"timeLimit": "soon"},
        PROBLEM | {"tests": [1]},
        climbing,
    ):
        assert listener(body) == 400
    assert not list(tmp_path.glob("contest/*"))


def test_a_whole_contest_with_a_template(judge, write):
    folder = write(
        {"template.py": b"\xef\xbb\xbf# ${title}\nprint(13)\n", "b-pebbles/main.py": "mine"}
    )
    process = judge.start("listen", "--port", "0", "--once", "--json")
    post = poster(process)
    cup = {"input": {"type": "regex"}, "output": {"type": "file", "fileName": "out.txt"}}
    problems = [PROBLEM | {"tests": 1}, PROBLEM, PROBLEM | cup | {"name": "C\nraise */\\"}]
    assert [post(each | {"batch": {"id": "x", "size": 3}}) for each in problems] == [400, 200, 200]
    sources = [each["source"] for each in judge.finish(process).json["problems"]]
    assert sources == ["b-pebbles-2/main.py", "c-raise/main.py"]
    assert (folder / "b-pebbles/main.py").read_text() == "mine"
    assert (folder / sources[1]).read_text() == "# Craise /\nprint(13)\n"
    assert judge("run", sources[1]).status == 0
    write({sources[1]: "open('pairs_output.txt', 'w').write('13')"})
    assert judge("run", sources[1]).status == 0
