"""Reading statements into descriptions. No program is run."""

import tomllib
from pathlib import Path

import pytest

from judge.base.errors import UsageError
from judge.inputs.description.draw import draw
from judge.inputs.description.reading import misfit_in
from judge.inputs.inference.infer import infer
from judge.inputs.statement.reader import read_statement
from judge.kit import Random

WORDINGS = tomllib.loads(Path(__file__).with_name("wordings.toml").read_text())
ARRAY = (
    "Input\nThe first line contains an integer $n$ ($1 \\le n \\le 100$).\n"
    "The second line contains $n$ integers $a_1, \\ldots, a_n$ ($0 \\le a_i \\le 9$).\n"
)


def lines(sample):
    return f"{sample}\n".replace("/", "\n").encode()


@pytest.fixture
def read(tmp_path):
    def read_text(text, *samples, name="statement.txt"):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return read_statement(tmp_path / name, [*map(lines, samples)])

    return read_text


@pytest.mark.parametrize("name", WORDINGS)
def test_wordings(read, name):
    case = WORDINGS[name]
    for samples in ([case["sample"]], []):
        account = read(case["text"], *samples, name=name)
        assert (account.description.text, account.assumed.unread) == (case["description"], ())
        assert {each.kind for each in account.assumed.unclear} <= {"power"}


@pytest.mark.parametrize("name", ["codeforces-page.html", "atcoder-page.html"])
def test_a_page_brings_its_own_sample(read, name):
    assert read(WORDINGS[name]["text"]).assumed.inputs == 1


def test_library_checkers_template(read, write):
    write({"info.toml": "[params]\nN_MAX = 500_000\n"})
    task = """## @{keyword.statement}
@{lang.en}
- `0 $p$ $x$`: Set $a_p$ to $x$.
- `1 $l$ $r$`: Print the largest of $a_l, \\dots, a_{r-1}$.
@{lang.ja}
- `2 $p$`: 出力
@{lang.end}
## @{keyword.constraints}
- $1 \\leq N, Q \\leq @{param.N_MAX}$
- $0 \\leq a_i, x < 10$
- $0 \\leq p < N$
- $0 \\leq l < r \\leq N$
## @{keyword.input}
~~~
$N$ $Q$
$a_0$ ... $a_{N - 1}$
$\\textrm{Query}_0$
:
$\\textrm{Query}_{Q - 1}$
~~~
"""
    assert read(task, "2 1/4 5/1 0 2").description.text == (
        "N in 1..5e5, Q in 1..5e5; N ints in 0..9; "
        "Q times (0, p in 0..N-1, x in 0..9 | 1, l in 0..N-1, r in l+1..N)"
    )


@pytest.mark.parametrize(
    "text",
    [
        ARRAY + "It is guaranteed that an answer exists.",
        ARRAY + "The sum of all $a_i$ is even.",
        ARRAY + "At least one $a_i$ is positive.",
        ARRAY + "Neighbours differ by one.",
        ARRAY + "\nConstraints\n- $a_i \\oplus a_j \\le 7$",
        ARRAY + "If $n > 50$, then $a_i \\le 5$.",
        ARRAY.replace("100$)", "100$), a power of two"),
        ARRAY.replace("$n$ integers", "$n$ integers in zigzag order"),
        ARRAY.replace("9$)", "9$) — the sides of a convex polygon"),
        "You are given a symmetric array.\n" + ARRAY,
        "It is guaranteed that the frog can cross.\n" + ARRAY,
    ],
)
def test_what_is_not_understood_is_listed_and_not_applied(read, text):
    account = read(text, "2/2 2")
    assert account.description.text == "n in 1..100; n ints in 0..9"
    assert len(account.assumed.unread) == 1


def test_a_sample_overrules_a_bound_and_that_is_said(read):
    account = read(ARRAY, "2/3 12")
    assert misfit_in(account.description, lines("2/3 12")) is None
    assert ("conflict", "0 ≤ a_i ≤ 9") in [(e.kind, e.part) for e in account.assumed.unclear]


def test_another_problems_statement_gives_way_to_the_samples(read):
    assumed = read(ARRAY, "2 3/.#./##.").assumed
    assert assumed.basis == "samples" and len(assumed.unread) == 2


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_as_windows_saves_it(read, encoding):
    text = ARRAY.replace("100$)", "100$) — the count").replace("\n", "\r\n")
    assert read(text.encode(encoding)).description.text == "n in 1..100; n ints in 0..9"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "no input format"),
        (b"Once upon a time.", "no input format"),
        (b"%PDF-1.7", "a PDF cannot be read"),
        (b"\x89PNG\0\0\0\1", "not text"),
        (b"a" * 3_000_001, "over 3,000,000 bytes"),
        (b"word " * 30_000, "over 100,000 characters"),
        (b"Input\n" + b"1 <= n <= 5, " * 2000, "over 20,000 characters"),
    ],
    ids=range(7),
)
def test_refusals_name_the_file_and_the_cause(read, data, cause):
    with pytest.raises(UsageError, match=f"statement.txt: .*{cause}"):
        read(data)


def mangled(rng, words, spare):
    words = list(words)
    for _ in range(rng.integer(1, 4)):
        at = rng.below(len(words) + 1)
        words[at : at + rng.below(3)] = [rng.choice(spare) for _ in range(rng.below(3))]
    return " ".join(words)


def assert_sound(account, samples):
    """It takes the samples and its own inputs, or says why it has none."""
    assert not any(misfit_in(account.description, lines(each)) for each in samples)
    try:
        data = draw(account.description, 2, 4)
    except UsageError:
        return
    assert misfit_in(account.description, data) is None


@pytest.mark.parametrize("seed", range(4))
def test_a_mangled_statement_is_read_or_refused(read, seed):
    rng, cases = Random(seed), list(WORDINGS.values())
    spare = [word for case in cases for word in case["text"].split(" ")]
    for case in cases:
        samples = [case["sample"]] * rng.below(2)
        try:
            account = read(mangled(rng, case["text"].split(" "), spare), *samples)
        except UsageError as error:
            assert "statement.txt: " in str(error)
        else:
            assert_sound(account, samples)


def test_mangled_samples_fit_what_is_inferred_from_them():
    rng, spare = Random(0), ["0", "-1", "/", "2", "1000000000", "x", "0.5", "#"]
    for case in WORDINGS.values():
        sample = mangled(rng, case["sample"].replace("/", " / ").split(), spare)
        if account := infer([lines(sample)], "samples"):
            assert_sound(account, [sample])
