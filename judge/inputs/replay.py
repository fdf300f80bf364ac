"""Run a generator with its choices recorded, or with given ones."""

import json
from dataclasses import replace

from judge.base.blobs import read_all
from judge.base.errors import UsageError
from judge.inputs.description.draw import draw
from judge.inputs.sources import Described, Recipe, Source, hosted, is_python
from judge.model.problem import Generated, Limits
from judge.runtime.hosted.choices import Choice, Overrun, Tape
from judge.runtime.worker import Worker


def replay(
    source: Source, recipe: Recipe, limits: Limits, given: list[Choice] | None, worker: Worker
) -> tuple[bytes, list[Choice]] | None:
    """The input and the choices made. None if they cannot be had, or the generator fails."""
    if isinstance(recipe, Described):
        tape = Tape(given)
        try:
            return draw(recipe.description, recipe.seed, recipe.size, tape), tape.made
        except (UsageError, Overrun):
            return None
    if not is_python(recipe, worker):
        return None
    recipe, sizes = _resized(source, recipe, given or [])
    command = hosted(recipe, "tape", worker)
    run = worker.sandbox.run(command, limits, stdin=json.dumps(given).encode(), stdout="generated")
    parts = read_all(run.stdout).rsplit(b"\0", 2)
    if not run.succeeded or len(parts) < 3:
        return None
    try:
        made = [(site, value, low, high) for site, value, low, high in json.loads(parts[1])]
    except (ValueError, TypeError):  # The NULs were the generator's own.
        return None
    return parts[0] + parts[2], sizes + made


def _resized(
    source: Source, call: Generated, given: list[Choice]
) -> tuple[Generated, list[Choice]]:
    """A kit generator's size parameters count as its first choices, at negative sites."""
    if not source.sizes:
        return call, []
    arguments = dict(argument.split("=", 1) for argument in call.arguments)
    chosen = {site: value for site, value, _, _ in given[: len(source.sizes)]}
    sizes = []
    for index, (name, low) in enumerate(source.sizes):
        high = int(float(arguments.get(name, low)))
        value = max(low, min(chosen.get(~index, high), high))
        sizes.append((~index, value, low, high))
        arguments[name] = str(value)
    return replace(call, arguments=tuple(map("=".join, arguments.items()))), sizes
