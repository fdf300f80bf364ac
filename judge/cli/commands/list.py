"""`judge list`: the problems that `-p` knows by name."""

import click

from judge.base.errors import UsageError
from judge.base.units import MIB, counted
from judge.cli import options
from judge.cli.options import Shared, shared_options
from judge.cli.session import Session
from judge.formats.locate import load_path, named_problems
from judge.runtime.cache.store import Cache
from judge.views.terminal.lines import one_line, say, shown_path, warn
from judge.views.terminal.run import show_limits


@click.command("list")
@shared_options(options.JSON)
def command(shared: Shared) -> int:
    """List the bundled problems, and those of the current workspace.

    \b
    Example:
      judge list
    """
    session, entries = Session(shared), []
    known = named_problems()
    width = max(map(len, known), default=0)
    for name, folder in known.items():
        try:
            problem = load_path(folder, Cache())
        except UsageError as error:
            warn(str(error))
            continue
        limits = problem.rules.limits
        say(session.console, (f"{name:<{width}}", "bold"), "  ", one_line(problem.title))
        sizes = (
            f"{counted(len(problem.tests), 'test')}, {counted(len(problem.solutions), 'solution')}"
        )
        say(session.console, (f"{'':<{width}}  {sizes}, {show_limits(limits)}", "dim"))
        entries.append(
            {
                "name": name,
                "title": problem.title,
                "path": shown_path(folder),
                "limits": {"time_s": limits.time_s, "memory_mib": limits.memory_bytes // MIB},
                "tests": [{"test": test.name, "group": test.group} for test in problem.tests],
                "generators": [family.name for family in problem.generators],
                "solutions": [
                    {"solution": each.program.name, "path": shown_path(each.program.path)}
                    for each in problem.solutions
                ],
            }
        )
    return session.finish("list", {"problems": entries}, 0)
