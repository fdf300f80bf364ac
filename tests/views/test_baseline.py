import json

import pytest

from judge.engine.baseline import changes_since


@pytest.mark.parametrize(
    ("before", "after", "kind"),
    [
        ([1.0, 1.0], [1.0, 0.3], "faster"),
        ([1.0, 1.0], [1.0, 3.0], "slower"),
        ([1.0, 1.0], [1.1, 1.0], "same"),
        ([[1.0] * 5], [[1.1] * 5], "slower"),
        ([[0.7, 1.0, 1.6]], [[1.2, 1.5, 1.6]], "same"),
        ([1.0, 1.0], [0.1, "WA"], "broken"),
        (["WA", 1.0], ["WA", "RE"], "broken"),
        (["TLE", "SKIP"], [1.0, 1.0], "fixed"),
        (["TLE"], ["WA"], "changed"),
        (["TLE"], ["TLE"], "same"),
        ([1.0, "SKIP"], [1.0, 9.0], "same"),
        ([1.0, 1.0], [1.0, "JE"], "same"),
    ],
)
def test_kinds_of_change(result, before, after, kind):
    old, new = ([result("a", str(i), x) for i, x in enumerate(each)] for each in (before, after))
    assert [change.kind for change in changes_since(old, {"group": new})] == [kind]


@pytest.fixture
def baseline(write):
    def save(*entries, **more):
        keys = ("solution", "test", "verdict", "cpu_s")
        results = [dict(zip(keys, entry, strict=True)) for entry in entries]
        write({"old.json": json.dumps({"format": 1, "results": results} | more)})

    write({f"{test}.{kind}": test for test in "123" for kind in ("in", "out")})
    write({"a.py": "print(min(int(input()), 2))", "b.py": "print(input())"})
    return save


def test_compare_tells_what_changed(judge, baseline):
    baseline(("a.py", "1", "AC", 1e6), ("a.py", "2", "WA", 1), ("a.py", "3", "AC", 1), problem="x")
    words = "compare", "a.py", "b.py", "-t", 60, "--baseline", "old.json"
    outcome = judge(*words)
    assert outcome.status == 0
    assert "broken a.py 3 AC → WA faster a.py 1 1000000.00 s →" in outcome.text
    assert "fixed a.py 2 WA → AC 1 broken, 1 faster, 1 fixed" in outcome.text
    assert "old.json has no results of b.py" in outcome.text
    assert "old.json is of the problem x" in outcome.text
    changes = judge(*words, "--json", "--html", "page.html").json["changes"]
    assert [each["kind"] for each in changes] == ["broken", "faster", "fixed"]
    assert "1 broken, 1 faster, 1 fixed" in (judge.folder / "page.html").read_text()


@pytest.mark.parametrize(
    ("entries", "cause"),
    [
        ([], "old.json has no results"),
        ([("z.py", "1", "AC", 1)], "no solution in common with this run; it has z.py"),
        ([("a.py", "9", "AC", 1)], "no test in common with this run; it has 9"),
        ([("a.py", "1", "AC", "1")], "old.json: results[1].cpu_s: expected a number"),
    ],
)
def test_a_useless_baseline_is_refused_before_the_work(judge, baseline, entries, cause):
    baseline(*entries)
    outcome = judge("compare", "a.py", "--baseline", "old.json")
    assert (outcome.status, outcome.out) == (2, "")
    assert cause in outcome.text
