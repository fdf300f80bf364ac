"""`judge doctor`: what this machine supports."""

from typing import Any

import click

from judge.api.machine import doctor
from judge.cli import options
from judge.cli.output import Output
from judge.views.terminal.doctor import show_doctor


@click.command("doctor")
@options.shared_options(options.EXECUTION)
def command(output: Output, /, **given: Any) -> int:
    """Probe this machine: protections, languages and timing noise.

    \b
    Example:
      judge doctor
    """
    report = output.call(doctor, **given)
    show_doctor(output.console, report)
    return output.finish(report)
