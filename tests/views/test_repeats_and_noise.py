import random
import statistics

import pytest

from judge.model.timing import Timing


@pytest.mark.parametrize(("runs", "dropped"), [(1, 0), (3, 0), (6, 0), (7, 1), (10, 2), (20, 6)])
def test_the_interval_is_the_sign_tests(runs, dropped):
    timing = Timing(tuple(random.Random(runs).sample(range(runs), runs)))
    assert timing.interval_s == (dropped, runs - 1 - dropped)
    assert timing.median_s == (runs - 1) / 2


@pytest.mark.parametrize("runs", [1, 2, 3, 4, 5, 7, 12, 30])
def test_equal_programs_seldom_get_a_winner_and_unequal_ones_do(runs):
    rng = random.Random(runs)

    def measured(true_s):
        return Timing(tuple(true_s * rng.lognormvariate(0, 0.05) for _ in range(runs)))

    pairs = [(measured(1), measured(1)) for _ in range(1000)]
    assert sum(a.beats(b) or b.beats(a) for a, b in pairs) < 50
    assert sum(measured(1).beats(measured(1.7)) for _ in range(1000)) > 980


def test_a_fraction_of_a_millisecond_wins_nothing():
    assert not Timing((0.0002,) * 9).beats(Timing((0.0009,) * 9))


def logging(folder, name, body="print(1)"):
    return f"""
        test = input()
        with open({str(folder / "log")!r}, "a+") as log:
            log.write("{name}" + test + " ")
            log.seek(0)
            runs = log.read().split().count("{name}" + test)
        {body}
    """


@pytest.fixture
def compare(judge, write):
    write({"1.in": "1", "1.out": "1", "2.in": "2", "2.out": "1"})
    return lambda *words: judge("compare", *words, "-j", 1, "-t", 60, "--sandbox", "off", "--json")


def test_rivals_take_turns_in_changing_order(compare, write, tmp_path):
    write({f"{name}.py": logging(tmp_path, name) for name in "ab"})
    results = compare("a.py", "b.py", "--repeat", 3).json["results"]
    assert " ".join((tmp_path / "log").read_text().split()[4:]) == "b1 a1 b2 a2 a1 b1 a2 b2"
    assert [len(each["cpu_samples_s"]) for each in results] == [3] * 4
    assert all(each["cpu_s"] == statistics.median(each["cpu_samples_s"]) for each in results)


def test_one_failed_run_fails_the_test_and_ends_its_repeats(compare, write, tmp_path):
    write({"a.py": logging(tmp_path, "a", "print(0 if (test, runs) == ('1', 2) else 1)")})
    outcome = compare("a.py", "--repeat", 4)
    assert outcome.verdicts == {"1": "WA", "2": "AC"}
    assert outcome.result["message"].startswith("run 2 of 4: ")
    assert sorted((tmp_path / "log").read_text().split()) == ["a1"] * 2 + ["a2"] * 4


def test_what_did_not_pass_is_not_repeated(compare, write, tmp_path):
    write({"a.py": logging(tmp_path, "a", "print(0)"), "b.c": "not C"})
    assert compare("a.py", "b.c", "--repeat", 3).json["verdicts"] == {"a.py": "WA", "b.c": "CE"}
    assert (tmp_path / "log").read_text() == "a1 "
