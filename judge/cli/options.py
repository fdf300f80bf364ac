"""The options that commands share. Each is declared once, and is named as in `judge.api`."""

from collections.abc import Callable
from functools import wraps
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from judge.base.errors import UsageError
from judge.base.units import parse_bytes, parse_count, parse_seconds
from judge.cli.output import Output


class Quantity(click.ParamType):  # type: ignore[type-arg]  # Generic only in newer clicks.
    def __init__(self, name: str, parse: Callable[[object], float]) -> None:
        self.name, self._parse = name, parse

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        try:
            self._parse(value)  # For click's kind of message. The value is the API's to read.
        except UsageError as error:
            self.fail(str(error), param, ctx)
        return value


TIME, SIZE = Quantity("time", parse_seconds), Quantity("size", parse_bytes)
COUNT = Quantity("n", parse_count)
INPUT_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
OUTPUT_FILE = click.Path(path_type=Path, dir_okay=False, allow_dash=True)
Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]


def complete_problem(ctx: click.Context, param: click.Parameter, typed: str) -> list[Any]:
    names = [
        name
        for name in import_module("judge.api.problems").problem_names()
        if name.startswith(typed)
    ]
    return names or click.Path().shell_complete(ctx, param, typed)


PROBLEM = [
    click.option(
        "-p",
        "--problem",
        "-d",
        metavar="NAME_OR_PATH",
        shell_complete=complete_problem,
        help="A problem's name, a package, or a folder or zip of tests. By default the one that "
        "the solution or the current folder belongs to.",
    )
]
SELECTION = [
    click.option(
        "--tests",
        multiple=True,
        metavar="PATTERN_OR_FILE",
        help="Only this group, these test names (a glob), this input file, or - for stdin. "
        "Repeatable.",
    )
]
TESTS = [
    *SELECTION,
    click.option("--all", is_flag=True, help="Keep going after a failure."),
    click.option(
        "--calibrate/--no-calibrate",
        default=None,
        help="Scale the time limit to this machine's speed. Only verify does by default.",
    ),
]
LIMITS = [
    click.option("-t", "--time-limit", type=TIME, help="CPU time: 2, 2.5s or 1500ms."),
    click.option("-m", "--memory-limit", "--mle", type=SIZE, help="256, 256MB or 1G."),
    click.option("--stack-limit", type=SIZE, help="By default, the memory limit."),
    click.option("--output-limit", type=SIZE, help="By default, 256MB."),
]
CHECKER = [
    click.option(
        "--checker",
        metavar="NAME_OR_PATH",
        help="tokens, exact, lines, case-insensitive, unordered, unordered-lines, floats, or your "
        "own program.",
    ),
    click.option(
        "-e", "--tolerance", metavar="EPS", help="Allowed error: 1e-6, abs:1e-6 or rel:1e-6."
    ),
    click.option("--raw", is_flag=True, help="Do not tidy line ends and blanks in test files."),
]
RULES = [
    *CHECKER,
    click.option("--validator", metavar="PATH", help="A program or description to check inputs."),
    click.option("--interactor", metavar="PATH", help="The program that the solution talks to."),
    click.option(
        "--passes", type=click.IntRange(1), metavar="N", help="The most passes a checker may ask."
    ),
    click.option(
        "--files",
        metavar="IN,OUT",
        help="Named files for input and output; NAME: NAME.in,NAME.out.",
    ),
]
INCLUDE = [
    click.option(
        "-I",
        "--include",
        multiple=True,
        type=click.Path(exists=True, file_okay=False),
        metavar="DIR",
        help="A folder of headers or Python modules. Repeatable.",
    )
]
BUILD = [
    click.option("--lang", metavar="NAME", help="Such as clang or pypy. By default, by suffix."),
    click.option("--std", metavar="STANDARD", help="Such as 17 or c++20."),
    click.option("--flags", default="", metavar="FLAGS", help="More compiler flags."),
    *INCLUDE,
    click.option("--debug", is_flag=True, help="Build C and C++ with sanitizers."),
    click.option("-v", "--verbose", is_flag=True, help="Show the files and the exact commands."),
]
JSON = [click.option("--json", is_flag=True, help="Print one JSON document and nothing else.")]
EXECUTION = [
    click.option(
        "-j",
        "--jobs",
        type=click.IntRange(1, 1024),
        metavar="N",
        help="Parallel runs. By default, one for each core.",
    ),
    click.option(
        "--sandbox",
        type=click.Choice(["auto", "strict", "off"]),
        default="auto",
        help="auto: the best there is; strict: full isolation or nothing.",
    ),
    *JSON,
]
CLUSTER = [
    click.option("--cluster", metavar="ADDRESS", help="Run on the workers of this Dask scheduler.")
]
RESUME = [
    click.option("--resume", is_flag=True, help="Keep the results that no edit has affected.")
]
FORCE = [click.option("--force", is_flag=True, help="Overwrite files that exist.")]
REPORT = [click.option("--html", type=OUTPUT_FILE, help="Also write an HTML report."), *FORCE]
STATEMENT = [
    click.option(
        "--statement",
        type=INPUT_FILE,
        help="Take the input's format and bounds from this text, Markdown, LaTeX or saved page.",
    )
]
LIBRARY = [
    click.option(
        "--library-checker",
        type=click.Path(exists=True, file_okay=False, path_type=Path),
        metavar="CLONE",
        help="A clone of library-checker-problems, for the problems that a library's files name.",
    )
]
MEASURING = [
    click.option("--seed", type=click.IntRange(0, 2**63), metavar="N", help="By default 1."),
    click.option(
        "--by-time", is_flag=True, help="Measure CPU time, not work: it also sees library calls."
    ),
]
JUDGING = [*PROBLEM, *LIMITS, *RULES, *BUILD, *LIBRARY, *EXECUTION, *REPORT]


def leading_with(*names: str) -> type[click.Command]:
    """A command whose help lists these options first, apart from the rest."""

    class _Sorted(click.Command):
        def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
            listed = (each for each in self.get_params(ctx) if isinstance(each, click.Option))
            rows = {each.name: row for each in listed if (row := each.get_help_record(ctx))}
            with formatter.section("Everyday options"):
                formatter.write_dl([rows.pop(name) for name in names])
            with formatter.section("More options"):
                formatter.write_dl(list(rows.values()))

    return _Sorted


def shared_options(*groups: list[Any]) -> Decorator:
    """Give a command these options. Those on what to print become its first argument."""

    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(function)
        def gathered(**values: Any) -> Any:
            output = Output(
                values.pop("json"), values.pop("html", None), values.get("force", False)
            )
            return function(output, **values)

        decorated: Callable[..., Any] = gathered
        for option in reversed(dict.fromkeys(option for group in groups for option in group)):
            decorated = option(decorated)
        return decorated

    return decorate
