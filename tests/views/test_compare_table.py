import csv
import io

import pytest
from rich.cells import cell_len

from judge.views.exports import as_csv, as_markdown
from judge.views.matrix import matrix_of
from judge.views.terminal.console import Console
from judge.views.terminal.table import show_matrix

GROUPS = ["classic", "dacin21", "unique_dag", "unique_band", "augmented_cycle", "ladder", "漢字"]


def drawn(results, counters=()):
    console = Console(stream := io.StringIO(), width=80)
    show_matrix(console, matrix_of(results), counters)
    return stream.getvalue().splitlines()


@pytest.mark.parametrize("runs", [1, 5])
def test_twelve_solutions_fit_eighty_columns_and_lose_no_cell(result, runs):
    names = [f"hopcroft_karp_variant_{number:02}.cpp" for number in range(12)]
    results = [
        result(name, group, [row + 1 + column / 1000] * runs, group)
        for row, name in enumerate(names)
        for column, group in enumerate(GROUPS, 1)
    ]
    lines = drawn(results[::-1])
    assert max(map(cell_len, lines)) <= 80
    headings = [word for line in lines if line.startswith("CPU ms") for word in line.split()[2:]]
    assert headings == ["all", *GROUPS[::-1]]
    assert [line.split()[0] for line in lines[2:14]] == names
    for row, name in enumerate(names, 1):
        own = " ".join(line for line in lines if line.startswith(name))
        assert all(f" {row * 1000 + column}" in own for column in range(1, 8))


def test_a_failure_ranks_below_any_time(result):
    lines = drawn([result("wrong", "t", "WA"), result("slow", "t", 0.9), result("fast", "t", 0.3)])
    assert [line.split() for line in lines[2:5]] == [
        ["fast", "300", "*"],
        ["slow", "900", "3.0×"],
        ["wrong", "WA"],
    ]


def test_no_winner_is_named_inside_the_noise(result):
    results = [
        result("a", "t", [0.090, 0.100, 0.110]),
        result("b", "t", [0.100, 0.105, 0.121]),
        result("c", "t", [0.200, 0.200, 0.204]),
    ]
    assert [line.split() for line in drawn(results)[2:5]] == [
        ["a", "100±10%", "="],
        ["b", "105±10%", "="],
        ["c", "200±1%", "2.0×"],
    ]
    assert "**" not in as_markdown(matrix_of(results))
    rows = list(csv.DictReader(io.StringIO(as_csv(matrix_of(results)))))
    assert [(row["lead"], row["spread"]) for row in rows] == [
        ("tied", "0.1000"),
        ("tied", "0.1000"),
        ("", "0.0100"),
    ]


def test_names_cannot_steer_the_terminal(result):
    lines = drawn([result("\x1b[2J[bold]a\nb" + "x" * 200, "t")])
    assert lines[2].startswith("\\x1b[2J[bold]a\\nb")
    assert max(map(cell_len, lines)) <= 80


HOSTILE = [
    "a|b.cpp",
    "<img src=x onerror=alert(1)>",
    "[x](javascript:alert(1))",
    "**bold** _it_ `code` ~~gone~~ $x$",
    "back\\|slash\\",
    "&lt;",
    '=HYPERLINK("x","y")',
    "+1",
    "-2,3",
    " @SUM(A1)",
]


def test_markdown_shows_hostile_names_as_text(result):
    from markdown_it import MarkdownIt

    results = [result(name, test, counters={"n": 1}) for name in HOSTILE for test in HOSTILE]
    tokens = MarkdownIt("js-default", {"html": True}).parse(as_markdown(matrix_of(results), ["n"]))
    cells = [token.children for token in tokens if token.type == "inline"]
    assert {child.type for children in cells for child in children} == {"text"}
    texts = ["".join(child.content for child in children) for children in cells]
    width, names = len(HOSTILE) + 2, [name.strip() for name in HOSTILE]
    assert texts[2:width] == texts[width::width] == names


def test_csv_holds_no_formula(result):
    results = [result(name, test) for name in [*HOSTILE, "two\nlines"] for test in HOSTILE]
    rows = list(csv.reader(io.StringIO(as_csv(matrix_of(results), ["=counter"]))))
    assert len({len(row) for row in rows}) == 1
    assert not any(text.lstrip().startswith(tuple("=+-@")) for row in rows for text in row)
    assert {row[0].removeprefix("'") for row in rows[1:]} == {*HOSTILE, "two\\nlines"}


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--csv", "kept"], "kept exists; use --force"),
        (["--html", "kept"], "kept exists; use --force"),
        (["--html", "kept/page.html"], "kept is not a folder"),
        (["--csv", "new", "--html", "./new"], "two outputs cannot both go to new"),
        (["--csv", "-", "--markdown", "-"], "two outputs cannot both go to stdout"),
        (["--html", "-", "--json"], "--json has stdout to itself"),
    ],
)
def test_outputs_are_refused_before_the_work(judge, write, options, cause):
    folder = write({"a.py": "print(1)", "1.in": "", "1.out": "1", "kept": "mine"})
    outcome = judge("compare", "a.py", *options)
    assert (outcome.status, (folder / "kept").read_text()) == (2, "mine")
    assert cause in outcome.text
    assert "1 test" not in outcome.text


def test_an_export_to_stdout_has_it_to_itself(judge, write):
    write({"a.py": "print(1)", "1.in": "", "1.out": "2"})
    outcome = judge("compare", "a.py", "--markdown", "-")
    assert outcome.out == "| solution | all |\n| --- | --: |\n| a.py | WA |\n"
