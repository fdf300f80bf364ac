"""`judge doctor`: what this machine supports."""

import os
from dataclasses import asdict
from functools import partial

import click

from judge.cli import options
from judge.cli.options import Shared, shared_options
from judge.cli.session import Session
from judge.runtime import health
from judge.runtime.build.languages import Languages, config_file
from judge.runtime.cache.store import Cache
from judge.runtime.executor import perform, perform_all
from judge.views.documents import Document
from judge.views.terminal.doctor import show_languages, show_protections, show_timing
from judge.views.terminal.lines import say


@click.command("doctor")
@shared_options(options.EXECUTION)
def command(shared: Shared) -> int:
    """Probe this machine: protections, languages and timing noise.

    \b
    Example:
      judge doctor
    """
    os.environ[health.PROBE_VARIABLE] = "1"
    session = Session(shared)
    body: Document = {"cache": str(Cache().root), "config": str(config_file())}
    with session.executor() as executor:
        isolation, protections = executor.isolation(), perform(executor, health.protections)
        show_protections(session.console, isolation, protections)
        tasks = (partial(health.language_status, each) for each in Languages().all() if each.tool)
        languages = list(perform_all(executor, tasks))
        show_languages(session.console, languages)
        timing = perform(executor, health.timing)
        show_timing(session.console, timing)
        say(session.console)
        say(session.console, (f"cache   {body['cache']}\nconfig  {body['config']}", "dim"))
        body |= {
            "isolation": isolation.level,
            "gaps": isolation.gaps,
            "protections": list(map(asdict, protections)),
            "languages": list(map(asdict, languages)),
            "timing": asdict(timing) if timing else None,
        }
    return session.finish("doctor", body, 0)
