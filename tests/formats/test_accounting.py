"""Every file that looks like a test is used, or else named with the reason."""

import random
import zipfile

import pytest

from judge.base.errors import UsageError
from judge.base.text import as_typed
from judge.formats.locate import find_problem
from judge.views.guesses import describe_guesses

SOLVES, GENERATES = "print(input())", "print(5)"
LAYOUTS = [
    *("{}.in {}.out", "{}.in {}.ans", "{}.inp {}.out", "{}.in.txt {}.out.txt", "{}.txt {}.ans"),
    *("{}_input.txt {}_output.txt", "tests/{}.in tests/{}.out", "in/{}.txt out/{}.txt"),
    *(
        "more/{}.in more/{}.out",
        "test_1/x/{}.in test_1/x/{}.ans",
        "samples.zip/{}.in samples.zip/{}.ans",
    ),
    "old.zip/{}.in old.zip/{}.out",
]
STEMS = [
    "1",
    "2",
    "10",
    "a1",
    "A1",
    "a-2",
    "b1",
    "k0",
    "max",
    "big-1",
    "cows1",
    "milk1",
    "gen1",
    "dp",
]
SOURCES = ["a", "a2", "a_slow", "b", "1", "2", "cows", "milk", "main", "brute", "gen", "dp", "big"]


def load(folder, cache, solution):
    problem = find_problem(None, folder / solution, cache)
    doubts = [test.doubt for test in problem.tests if test.doubt]
    return problem, " ".join(describe_guesses(problem.left_out, doubts))


def scatter(folder, rng):
    """Returns the solution's name, and each input's place by its contents."""
    sources = rng.sample(SOURCES, rng.randint(1, 4))
    for name in sources:
        (folder / f"{name}.py").write_text(rng.choice((SOLVES, SOLVES, GENERATES)))
    inputs, layouts = {}, rng.sample(LAYOUTS, 2)
    for stem in rng.sample(STEMS, rng.randint(1, 5)):
        layout = rng.choice(layouts)
        names = layout.replace("{}", stem).split()
        inputs[stem] = folder / names[0]
        for name in names[: 1 if rng.random() < 0.2 and "{}.txt {}.ans" not in layout else 2]:
            archive, is_packed, entry = name.partition(".zip/")
            if is_packed:
                with zipfile.ZipFile(folder / f"{archive}.zip", "a") as packed:
                    packed.writestr(entry, stem)
            else:
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_text(stem)
    return f"{sources[0]}.py", inputs


def test_no_test_lies_unmentioned(tmp_path, monkeypatch, shared_cache):
    """Whichever of them a wrong solution fails, it is run on it or the user is told."""
    loaded = 0
    for seed in range(400):
        (folder := tmp_path / str(seed)).mkdir()
        monkeypatch.chdir(folder)
        solution, inputs = scatter(folder, random.Random(seed))
        try:
            problem, said = load(folder, shared_cache, solution)
        except UsageError:  # A refusal is no pass.
            continue
        loaded += 1
        used = {test.input.read_text() for test in problem.tests}
        for stem, path in inputs.items():
            accounts = [
                each
                for each in problem.left_out
                if path.is_relative_to(each.path)
                or (each.path.is_file() and each.path.read_bytes() == stem.encode())
            ]
            assert stem in used or accounts, (seed, stem)
            if stem not in used and all(each.plain for each in accounts):
                assert (folder / f"{accounts[0].owner}.py").read_text() == SOLVES, (seed, stem)
            elif stem not in used:
                assert "left out" in said, (seed, stem)
    assert loaded > 300


@pytest.mark.parametrize(
    ("solution", "files", "used", "said"),
    [
        ("a.py", "b.py c.py a1.in b1.in c1.in", "a1", ""),
        ("p1.py", "p2.py p1_1.in p2_1.in", "p1_1", ""),
        ("a.py", "b.py a/1.in b/1.in", "a/1", ""),
        ("a.py", "1.in k0.in", "1 k0", ""),
        ("a.py", "1.in tests/gen.py tests/2.in", "1 2", ""),
        ("a.py", "a_input0.txt a_output0.txt a_input1.txt", "a_input0 a_input1", ""),
        ("a.py", "1.in Makefile.in MANIFEST.in", "1", ""),
        ("a.py", "b.py 1.in b1.in", "1", "left out: b1.in (named for another problem)"),
        ("a.py", "dp.py a1.in dp.in", "a1", "left out: dp.in"),
        ("cows.py", "cows-1.in milk-1.in edge-1.in", "cows-1 edge-1", "left out: milk-1.in"),
        ("1.py", "2.py 1.in 2.in", "1 2", "may be for 2.py only"),
        ("a.py", "1.in 1.out 2.out", "1", "left out: 2.out (no input)"),
        ("a.py", "1.in 1.out extra/1.in extra/1.out", "1", "left out: extra"),
        ("a.py", "1.in 1.out tests.tar.gz", "1", "tests.tar.gz (cannot be read)"),
        ("a.py", "1.in inputf.in outputf.in", "1 inputf", "left out: outputf.in"),
        ("a.py", "1.in 1.ans 1.out 2.in 2.out", "1 2", "the answer is 2.out, which may be"),
        ("a.py", "1.in 1.out input.txt output.txt", "1 input", "the answer is output.txt"),
    ],
)
def test_what_is_said(write, monkeypatch, shared_cache, solution, files, used, said):
    folder = write(dict.fromkeys((solution, *files.split()), SOLVES))
    monkeypatch.chdir(folder)
    problem, shown = load(folder, shared_cache, solution)
    assert [test.name for test in problem.tests] == used.split()
    assert said in shown and bool(said) == bool(shown)


def test_a_solutions_own_output_is_no_answer(judge, write):
    write({"cows.sh": "cat 'cows.in' > 'cows.out'", "cows.in": "1\n", "cows.out": "1\n"})
    outcome = judge("run", "cows.sh", "--json")
    assert outcome.verdicts == {"cows": "RAN"} and "cows.out" in outcome.err
    assert [(e["path"], e["reason"]) for e in outcome.json["left_out"]] == [
        ("cows.out", "own_output")
    ]
    assert judge("run", "cows.sh", "--tests", "./cows.in", "--json").result["verdict"] == "RAN"


def test_each_program_gets_the_files_that_it_names(judge, write):
    write(
        {
            "a.py": """
                import sys
                TASK = "cows"
                sys.stdin, sys.stdout = open("input.txt"), open("output.txt", "w")
                sys.stdin, sys.stdout = open(TASK + ".in"), open(f"{TASK}.out", "w")
                print(input())
            """,
            "old.sh": "cat 'milk.in' > 'milk.out'",
        }
    )
    outcome = judge("stress", "a.py", "old.sh", "--gen", "n in 1..9", "--rounds", 3, "--json")
    assert (outcome.status, outcome.json["unchecked"]) == (0, 0)


@pytest.mark.parametrize(
    ("pasted", "typed"),
    [
        ("1\u00a0\u22122\u200b".encode(), b"1 -2"),
        (b"1\xa02", b"1 2"),
        ("å\u00a0ä".encode(), "å\u00a0ä".encode()),
    ],
)
def test_a_web_pages_typography_is_made_plain(pasted, typed):
    assert as_typed(pasted) == typed


def test_a_tolerance_that_accepts_anything(judge, write):
    write({"a.sh": "echo 0.5", "1.in": "", "1.out": "3.14"})
    assert judge("run", "a.sh", "-e", "1e6").status == 2
    assert "tolerance is so large" in judge("run", "a.sh", "-e", "abs:1e6").err
