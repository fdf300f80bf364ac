"""testlib's points and partial results, whose exit statuses collide with the others."""

import pytest

PACKAGE = """
<problem short-name="p"><judging treat-points-from-checker-as-percent="{percent}">
<testset name="tests">
<time-limit>9000</time-limit><memory-limit>268435456</memory-limit>
<input-path-pattern>t/%d</input-path-pattern><answer-path-pattern>t/%d.a</answer-path-pattern>
<tests>{tests}</tests></testset></judging>
<assets><{role}><source path="say.sh"/></{role}></assets></problem>
"""
SAY = 'read -r status said < "$1"; printf "$said\\n" >&2; exit $status'
ENDINGS = {
    "7 points 12.5 fine": ("AC", 12.5),
    "7 read 3 points 9 so far\\npoints 0 no": ("WA", 0),
    "7 no newline:points 0": ("WA", 0),
    "7 points 4 " + "x" * 31000: ("AC", 4),
    "7 points points_info=some 3 of 4": ("JE", None),
    "7 points 31": ("JE", None),
    "7 points nan": ("JE", None),
    "7 silent": ("JE", None),
    "0 partially correct (0)": ("WA", 0),
    "3 log\\npartially correct (3) x": ("WA", 0),
    "7 partially correct (7)": ("WA", 0),
    "42 partially correct (42)": ("WA", 0),
    "55 partially correct (5)": ("WA", 0),
    "0 ok it was once partially correct (3)": ("AC", 30),
    "3 FAIL no": ("JE", None),
}


def judged(judge, write, endings, role="checker", percent="false"):
    tests = '<test points="30"/>' * len(endings)
    write({"p/problem.xml": PACKAGE.format(percent=percent, tests=tests, role=role)})
    write({"p/say.sh": SAY, "a.sh": ":"})
    for number, ending in enumerate(endings, 1):
        write({f"p/t/{number}": f"{ending}\n", f"p/t/{number}.a": ""})
    results = judge("run", "a.sh", "-p", "p", "--all", "--json").json["results"]
    return [
        (each["verdict"], each["score"] if each["verdict"] != "JE" else None) for each in results
    ]


@pytest.mark.parametrize("role", ["checker", "interactor"])
def test_endings(judge, write, role):
    assert judged(judge, write, ENDINGS, role) == list(ENDINGS.values())


def test_points_as_a_percentage(judge, write):
    found = judged(judge, write, ["7 points 100", "7 points 50", "7 points 101"], percent="true")
    assert found == [("AC", 30), ("AC", 15), ("JE", None)]
