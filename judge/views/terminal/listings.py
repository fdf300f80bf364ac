"""The reports that are plain lists: problems, files and the cache."""

import shlex
import sys
from pathlib import Path

from judge.base.places import shown_path
from judge.base.units import MIB, counted, show_bytes
from judge.model import events
from judge.model.events import Notice
from judge.model.reports.tools import AddReport, CacheReport, InitReport, ListReport, Received
from judge.views.escapes import one_line
from judge.views.terminal.console import Console
from judge.views.terminal.lines import say, warn
from judge.views.terminal.live import show_limits


def show_problems(console: Console, report: ListReport) -> None:
    width = max((len(each.name) for each in report.problems), default=0)
    for each in report.problems:
        say(console, (f"{each.name:<{width}}", "bold"), "  ", one_line(each.title))
        sizes = f"{counted(len(each.tests), 'test')}, {counted(len(each.solutions), 'solution')}"
        limits = show_limits(each.limits.time_s, (each.limits.memory_mib or 0) * MIB)
        say(console, (f"{'':<{width}}  {sizes}, {limits}", "dim"))


def show_scaffold(console: Console, report: InitReport, folder: Path) -> None:
    for file in report.files:
        say(console, "  ", file)
    say(console, ("Next:", "bold"))
    steps = [] if folder == Path() else [f"cd {shlex.quote(shown_path(folder))}"]
    for step in (*steps, "judge verify", "judge stress solutions/empty_start.cpp"):
        say(console, "  ", step)


def show_added(console: Console, report: AddReport) -> None:
    say(console, "saved as ", (report.input, "bold"), ", which judge run will try")
    if report.answer is None:
        answer = str(Path(report.input).with_suffix(".ans"))
        say(console, (f"it has no answer yet; write one in {answer}", "dim"))


def show_cache(console: Console, report: CacheReport) -> None:
    say(
        console,
        (report.path, "bold"),
        f"  {show_bytes(report.bytes)} of {show_bytes(report.cap_bytes)}",
    )
    for kind, share in sorted(report.kinds.items(), key=lambda each: -each[1].bytes):
        say(console, f"  {kind:<12}{share.entries:>7,}  {show_bytes(share.bytes):>12}")


def show_arrival(console: Console, event: object) -> None:
    if isinstance(event, events.Listening):
        say(
            Console(sys.stderr),
            f"Listening on 127.0.0.1:{event.port}. Click the extension's button.",
        )
    elif isinstance(event, Received):
        state = counted(event.samples, "sample") if event.is_new else "already there"
        say(console, (f"{event.path}/", "bold"), f"  {one_line(event.title, 40)}, {state}")
        if event.source:
            say(console, "  ", shlex.join(["judge", "run", event.source]))
    elif isinstance(event, Notice):
        warn(event.message)
