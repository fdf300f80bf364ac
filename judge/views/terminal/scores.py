"""The scores of a scoring problem."""

from rich.text import Text

from judge.model.reports.suite import Points
from judge.views.escapes import one_line
from judge.views.terminal.console import Console
from judge.views.terminal.lines import say
from judge.views.terminal.table import show_columns


def _cell(points: float | None, best: float | None) -> Text:
    if points is None:
        return Text("-", "dim")
    colour = "green" if best in (None, points) else "yellow" if points else "red"
    return Text.assemble((f"{points:g}", colour), ("" if best is None else f"/{best:g}", "dim"))


def show_scores(console: Console, scores: dict[str, Points] | None) -> None:
    """A row for each solution: the total, then each group that has tests of its own."""
    rows = {n: each for n, each in (scores or {}).items() if each.groups or each.total is not None}
    if not rows:
        return
    first = next(iter(rows.values()))
    names = [Text("score", "bold"), *(Text(one_line(name)) for name in rows)]
    columns = [[Text("total", "bold"), *(_cell(row.total, row.best) for row in rows.values())]]
    for group, best in first.out_of.items():
        cells = (_cell(row.groups.get(group), best) for row in rows.values())
        columns.append([Text(one_line(group.removeprefix("secret/"), 24), "bold"), *cells])
    show_columns(console, names, columns)
    if len(rows) == 1 and first.total is None:
        say(console, ("there is no total, since not every test was judged", "dim"))
