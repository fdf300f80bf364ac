"""The table of solutions, cut into as many blocks of columns as the terminal's width needs."""

from collections.abc import Callable, Sequence
from functools import partial

from rich.text import Text

from judge.model.reports.suite import SuiteReport
from judge.model.results import Result, Verdict
from judge.views.escapes import one_line
from judge.views.matrix import Cell, Matrix, shown_ratio, shown_spread
from judge.views.remarks import describe_kept
from judge.views.terminal.console import Console
from judge.views.terminal.failure import show_verbatim
from judge.views.terminal.lines import badge, paragraph, say

_GAP = 2
Column = list[Text]  # The heading first.


def _timed(cell: Cell, spread_width: int) -> Text:
    near = "~" if cell.close else ""
    if cell.ratio is None or cell.cpu_s is None:
        shown = ("-", "dim") if cell.verdict is Verdict.SKIP else badge(cell.verdict)
        return Text.assemble(near, shown, " " * (spread_width + 5))
    colour = "cyan" if cell.verdict is Verdict.RAN else "green"
    time = f"{'?' if cell.verdict is Verdict.RAN else near}{cell.cpu_s * 1000:.0f}"
    spread = (shown_spread(cell.spread).ljust(spread_width), "dim")
    if cell.fastest or cell.tied:
        style = f"bold {colour}"
        return Text.assemble((time, style), spread, (" *   " if cell.fastest else " =   ", style))
    return Text.assemble((time, colour), spread, (f" {shown_ratio(cell.ratio):<4}", "dim"))


def _plain(cell: Cell) -> Text:
    if cell.verdict.failed or cell.cpu_s is None:
        return Text(*badge(cell.verdict))
    return Text.assemble(badge(cell.verdict), f" {cell.cpu_s * 1000:4.0f} ms")


def _counter(name: str) -> Callable[[Cell], Text]:
    def show(cell: Cell) -> Text:
        if cell.verdict.failed and name not in cell.counters:
            return Text(*badge(cell.verdict))
        value = cell.counters.get(name)
        bound = "≥" if cell.verdict.failed and value is not None else ""
        return Text("-" if value is None else f"{bound}{value:,.10g}")

    return show


def show_columns(console: Console, names: Column, columns: list[Column]) -> None:
    """`names` is repeated at the left of each block."""
    name_width = min(max(name.cell_len for name in names), console.width // 2)
    blocks: list[list[Column]] = []
    used = console.width
    for column in columns:
        width = max(text.cell_len for text in column)
        for text in column:
            text.align("right", width)
        if used + _GAP + width > console.width:
            blocks.append([])
            used = name_width
        blocks[-1].append(column)
        used += _GAP + width
    for name in names:
        name.truncate(name_width, overflow="ellipsis", pad=True)
    for block in blocks:
        say(console)
        for row in zip(names, *block, strict=True):
            line = Text(" " * _GAP).join(row)
            line.rstrip()
            say(console, line)


def _show_table(console: Console, matrix: Matrix, title: str, draw: Callable[[Cell], Text]) -> None:
    names = [Text(title, "bold"), *(Text(one_line(name)) for name in matrix.rows)]
    columns = [
        [Text(one_line(heading, 24), "bold"), *(draw(row[index]) for row in matrix.rows.values())]
        for index, heading in enumerate(matrix.columns)
    ]
    show_columns(console, names, columns)


def _show_legend(console: Console, items: list[str]) -> None:
    """Lines break between items: a symbol must stay with its meaning."""
    lines = items[:1]
    for item in items[1:]:
        if len(f"{lines[-1]}; {item}") <= console.width:
            lines[-1] += f"; {item}"
        else:
            lines.append(item)
    paragraph(console, "\n".join(lines), style="dim")


def show_matrix(
    console: Console, matrix: Matrix, counters: Sequence[str] = (), *, brief: bool = False
) -> None:
    if not matrix.rows:
        return
    if brief:
        groups = {name: row[1:] or row for name, row in matrix.rows.items()}
        _show_table(
            console, Matrix(matrix.columns[1:] or matrix.columns, groups), "slowest test", _plain
        )
        return
    cells = [cell for row in matrix.rows.values() for cell in row]
    spread_width = max(len(shown_spread(cell.spread)) for cell in cells)
    _show_table(console, matrix, "CPU ms", partial(_timed, spread_width=spread_width))
    legend = ["a time is the slowest test's, all AC", "* fastest", "× ratio to it"]
    if any(cell.tied for cell in cells):
        legend.insert(2, "= fastest, within the noise")
    if spread_width:
        runs = max(len(cell.timing.samples_s) for cell in cells if cell.timing)
        legend.insert(1, f"median of {runs} runs ± spread")
    if any(cell.close for cell in cells):
        legend.append("~ close to the limit")
    if any(cell.verdict is Verdict.RAN for cell in cells):
        legend.append("? RAN, not checked")
    say(console)
    _show_legend(console, legend)
    for name in counters:
        _show_table(console, matrix, f"{one_line(name)} (largest)", _counter(name))


def show_obstacles(console: Console, results: Sequence[Result]) -> None:
    """Why a solution has no honest cells: it did not build, was skipped, or the judge failed."""
    shown: set[str] = set()
    for result in results:
        blocked = result.verdict in (Verdict.CE, Verdict.JE, Verdict.SKIP) and result.message
        if blocked and result.message not in shown and len(shown) < 20:
            shown.add(result.message)
            say(console)
            if result.verdict is Verdict.SKIP:
                paragraph(console, f"{result.solution} was skipped: {result.message}")
            else:
                say(console, badge(result.verdict), f"  {result.solution}")
                show_verbatim(console, result.message)


def show_resumed(console: Console, report: SuiteReport, asked: bool) -> None:
    if asked:
        paragraph(console, describe_kept(report) or "resumed: 0 results kept", style="dim")
