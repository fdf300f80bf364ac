"""A problem's generators and their parameters."""

from collections.abc import Sequence

from judge.base.units import counted, show_bytes
from judge.model.reports.tools import GeneratorSummary, GenReport, Setting
from judge.views.terminal.console import Console
from judge.views.terminal.lines import paragraph, say


def _allowed(parameter: Setting) -> str:
    if parameter.choices:
        return f" ({' or '.join(map(str, parameter.choices))})"
    low, high = ("" if end is None else end for end in (parameter.low, parameter.high))
    return "" if low == high == "" else f" ({low}..{high})"


def show_generators(console: Console, generators: Sequence[GeneratorSummary]) -> None:
    for number, generator in enumerate(generators):
        if number:
            say(console)
        say(console, (generator.name, "bold"))
        for part in filter(None, generator.doc.split("\n\n")[: 1 if generators[1:] else None]):
            paragraph(console, " ".join(part.split()), indent=2)
        for parameter in generator.parameters:
            default = parameter.default
            setting = (
                f"{parameter.name}={str(default).lower() if type(default) is bool else default}"
            )
            paragraph(console, f"{setting:<18} {parameter.doc}{_allowed(parameter)}", indent=4)


def show_suite(console: Console, report: GenReport) -> None:
    tests = report.tests or ()
    size, place = show_bytes(sum(each.bytes or 0 for each in tests)), report.path
    written = f", written to {place}" if place else ""
    say(console, f"{report.problem}: {counted(len(tests), 'test')}, {size}{written}")
    if report.hashes:
        say(console, f"hashes saved in {report.hashes}")
