"""The scores of a scoring problem, for the terminal and for JSON."""

from typing import Any

from rich.text import Text

from judge.model.grading import ScoreGroup
from judge.model.problem import Problem
from judge.verify.scores import Score
from judge.views.terminal.console import Console
from judge.views.terminal.lines import one_line, say
from judge.views.terminal.table import show_columns


def score_entries(problem: Problem, points: dict[str, dict[str, Score]]) -> dict[str, Any]:
    root = problem.scoring
    assert root is not None
    return {
        solution: {
            "total": scores[root.name].points
            if root.name in scores and not scores[root.name].fault
            else None,
            "best": root.best,
            "groups": {name: each.points for name, each in scores.items() if name != root.name},
        }
        for solution, scores in points.items()
    }


def _cell(group: ScoreGroup, score: Score | None) -> Text:
    if score is None:
        return Text("-", "dim")
    if score.fault:
        return Text("JE", "magenta")
    full = score.accepted and group.best in (None, score.points)
    out_of = "" if group.best is None else f"/{group.best:g}"
    colour = "green" if full else "yellow" if score.points else "red"
    return Text.assemble((f"{score.points:g}", colour), (out_of, "dim"))


def show_scores(console: Console, problem: Problem, points: dict[str, dict[str, Score]]) -> None:
    """A row for each solution: the total, then each group that has tests of its own."""
    rows = {name: scores for name, scores in points.items() if scores}
    if not rows or not problem.scoring:
        return
    root, *below = problem.scoring.walk()
    shown = {"total": root} | {
        group.name: group for group in below if any(isinstance(part, str) for part in group.parts)
    }
    names = [Text("score", "bold"), *(Text(one_line(name)) for name in rows)]
    columns = [
        [Text(one_line(title, 24), "bold"), *(_cell(g, row.get(g.name)) for row in rows.values())]
        for title, g in shown.items()
    ]
    show_columns(console, names, columns)
    if len(rows) == 1 and root.name not in next(iter(rows.values())):
        say(console, ("there is no total, since not every test was judged", "dim"))
