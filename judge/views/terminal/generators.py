"""A problem's generators and their parameters."""

from typing import Any

from judge.views.terminal.console import Console
from judge.views.terminal.lines import paragraph, say


def _allowed(parameter: dict[str, Any]) -> str:
    if parameter["choices"]:
        return f" ({' or '.join(map(str, parameter['choices']))})"
    low, high = ("" if parameter[end] is None else parameter[end] for end in ("low", "high"))
    return "" if low == high == "" else f" ({low}..{high})"


def show_generators(console: Console, generators: list[dict[str, Any]]) -> None:
    for number, generator in enumerate(generators):
        if number:
            say(console)
        say(console, (generator["name"], "bold"))
        for part in filter(None, generator["doc"].split("\n\n")[: 1 if generators[1:] else None]):
            paragraph(console, " ".join(part.split()), indent=2)
        for parameter in generator["parameters"]:
            default = parameter["default"]
            setting = (
                f"{parameter['name']}={str(default).lower() if type(default) is bool else default}"
            )
            paragraph(console, f"{setting:<18} {parameter['doc']}{_allowed(parameter)}", indent=4)
