"""The table of solutions as Markdown and as CSV."""

import csv
import io
import re
from collections.abc import Sequence

from judge.model.results import Verdict
from judge.views.escapes import one_line
from judge.views.matrix import Cell, Matrix, shown_ratio, shown_spread


def _markdown_text(text: str) -> str:
    # An underscore inside a word is plain text already, and most solution names have one.
    return re.sub(r"[\\`*\[\]<>|&~$]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", one_line(text))


def _markdown_cell(cell: Cell, counters: Sequence[str]) -> str:
    text = cell.verdict.value
    if cell.ratio is not None and cell.cpu_s is not None:
        time = f"{'' if cell.verdict is Verdict.AC else 'RAN '}{cell.cpu_s * 1000:.0f} ms"
        time = f"{time} {shown_spread(cell.spread)}".rstrip()
        standing = "tied" if cell.tied else shown_ratio(cell.ratio)
        text = f"**{time}**" if cell.fastest else f"{time} ({standing})"
    notes = [f"{name} {cell.counters[name]}" for name in counters if name in cell.counters]
    return ", ".join([text, *(["close"] if cell.close else []), *map(_markdown_text, notes)])


def as_markdown(matrix: Matrix, counters: Sequence[str] = ()) -> str:
    rows = [
        ["solution", *map(_markdown_text, matrix.columns)],
        ["---", *["--:"] * len(matrix.columns)],
        *(
            [_markdown_text(name), *(_markdown_cell(cell, counters) for cell in cells)]
            for name, cells in matrix.rows.items()
        ),
    ]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def _spreadsheet_text(text: str) -> str:
    """A leading quote keeps a spreadsheet from running it as a formula."""
    text = one_line(text, 1000)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def as_csv(matrix: Matrix, counters: Sequence[str] = ()) -> str:
    """A row for each cell, so that verdicts and numbers stay in columns of their own."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    headings = [
        "solution",
        "tests",
        "verdict",
        "cpu_s",
        "ratio",
        "spread",
        "lead",
        "close",
        *counters,
    ]
    writer.writerow(map(_spreadsheet_text, headings))
    for name, cells in matrix.rows.items():
        for column, cell in zip(matrix.columns, cells, strict=True):
            numbers = cell.cpu_s, cell.ratio, cell.spread
            figures = (None if x is None else f"{x:.4f}" for x in numbers)
            lead = "fastest" if cell.fastest else "tied" if cell.tied else ""
            labels = map(_spreadsheet_text, (name, column))
            close = "yes" if cell.close else ""
            writer.writerow(
                [*labels, cell.verdict, *figures, lead, close, *map(cell.counters.get, counters)]
            )
    return text.getvalue()
