"""Fill the templates. Jinja escapes every value, and the page's policy forbids the network."""

import base64
import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from judge import __version__
from judge.base.tables import Table
from judge.base.units import counted, show_seconds
from judge.model.reports.library import LibraryReport
from judge.model.reports.report import ProblemReport, Report
from judge.model.reports.saved import report_in
from judge.model.reports.suite import BrokenProblem, ContestReport, Miss, VerifyReport
from judge.views import hunts, remarks, searches
from judge.views.assumptions import doubts_about, origin_of
from judge.views.escapes import one_line, safe
from judge.views.files import remarks_on_files, tally_files, word_for
from judge.views.guesses import describe_guesses
from judge.views.html import failures, grids, plots, sketch
from judge.views.html.numbers import compact
from judge.views.remarks import complaints_of, describe_change, remarks_on, tally_changes

_TEMPLATES = Path(__file__).with_name("templates")
_NAMED = (ProblemReport, LibraryReport)


def _visible(value: object) -> object:
    """Control characters and the marks that reorder text are shown, as in the terminal."""
    return safe(value) if type(value) is str else value


def _allowed(source: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()}'"


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_visible,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "seconds": show_seconds,
        "compact": compact,
        "counted": counted,
        "one_line": one_line,
        "describe_change": describe_change,
        "tally_changes": tally_changes,
        "remarks": remarks_on,
        "complaints": complaints_of,
        "remarks_on_files": remarks_on_files,
        "tally_files": tally_files,
        "word_for": word_for,
        "notes": _notes_of,
        "tally_of_findings": remarks.tally_of_findings,
        "kept": remarks.describe_kept,
        "deciding_runs": remarks.deciding_runs,
        "time_range": remarks.describe_time_range,
        "overview": lambda reports: (remarks.OVERVIEW, *remarks.overview(reports)),
        "listed_failures": failures.listed,
        "excerpt": failures.excerpt,
        "origin_of": origin_of,
        "doubts_about": doubts_about,
        "caveats": searches.caveats,
        "untested": searches.untested,
        "tally_of_twists": searches.tally_of_twists,
        "hunt_facts": hunts.facts_of,
        "hunt_doubts": hunts.doubts_of,
        "time_grids": grids.time_grids,
        "counter_grids": grids.counter_grids,
        "time_plot": plots.time_plot,
        "growth_plots": plots.growth_plots,
        "sketch": sketch.sketch_of,
    }
    return environment


def _notes_of(report: Report) -> list[str]:
    notes = [*getattr(report, "notes", ()), *getattr(report, "warnings", ())]
    notes += describe_guesses(getattr(report, "left_out", ()), getattr(report, "doubts", ()))
    return notes + list(getattr(getattr(report, "failure", None), "notes", ()))


def _parts_of(report: Report) -> Iterator[Report]:
    """Each problem of a contest has a part of the page."""
    if isinstance(report, LibraryReport) or not isinstance(report, ContestReport):
        yield report
    for each in report.problems if isinstance(report, ContestReport) else ():
        if isinstance(each, BrokenProblem):
            fault = (Miss(message=each.error),)
            each = VerifyReport(problem=each.problem, outcome=each.outcome, judge_errors=fault)
        yield replace(each, interrupted=report.interrupted)


def render_page(reports: Sequence[Report]) -> bytes:
    documents = [part for report in reports for part in _parts_of(report)]
    problems = (each.problem for each in documents if isinstance(each, _NAMED))
    style, script = ((_TEMPLATES / name).read_text("utf-8") for name in ("page.css", "page.js"))
    page = (
        _environment()
        .get_template("page.html")
        .render(
            documents=documents,
            problems=list(dict.fromkeys(filter(None, problems))),
            policy=f"default-src 'none'; base-uri 'none'; form-action 'none'; "
            f"style-src {_allowed(style)}; script-src {_allowed(script)}",
            style=Markup(style),
            script=Markup(script),
            version=__version__,
        )
    )
    return f"{page}\n".encode()


def page_of_json(text: str, name: Path) -> bytes:
    return render_page([report_in(Table(json.loads(text), name))])
