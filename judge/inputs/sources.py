"""Where inputs come from: what `--gen` names, resolved into something that yields them by seed.

source = resolve("random left=100", problem, executor)     # or `families(problem, executor)`
recipe = source.recipe(seed)                               # a small picklable value
data = make(recipe, problem.rules.tool_limits, worker)     # inside a task
"""

import os
import shlex
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, Literal

from judge.base.blobs import read_all
from judge.base.errors import UsageError, suggestion
from judge.base.records import keyword_record
from judge.formats import tools
from judge.inputs.description.draw import draw
from judge.inputs.description.parser import looks_like_description, parse_description
from judge.inputs.description.syntax import Description
from judge.inputs.generators import describe, generate
from judge.kit import Random
from judge.model.problem import Family, Generated, Limits, Problem
from judge.runtime.executor import Executor, perform_all
from judge.runtime.sandbox.runs import Command
from judge.runtime.worker import Worker


@keyword_record
class Described:
    """One input of a description. No count in it is drawn above `size`."""

    description: Description
    seed: int
    size: int | None = None


Recipe = Generated | Described


@keyword_record
class Source:
    """A generator with the arguments that the user gave it, or a description."""

    origin: Family | Description
    arguments: tuple[str, ...] = ()
    # Of a kit generator, as `Generator.describe` lists them, less those among the arguments.
    free: tuple[dict[str, Any], ...] = ()
    sizes: tuple[tuple[str, int], ...] = ()  # Its size parameters, each with its lowest value.

    @property
    def name(self) -> str:
        if isinstance(self.origin, Description):
            return self.origin.text
        name = self.origin.name if self.origin.is_kit else self.origin.program.name
        return " ".join((name, *self.arguments))

    @property
    def is_program(self) -> bool:
        return isinstance(self.origin, Family) and not self.origin.is_kit

    @property
    def is_resizable(self) -> bool:
        return isinstance(self.origin, Description) or any(each["size"] for each in self.free)

    def recipe(self, seed: int, size: int | None = None) -> Recipe:
        """With a `size`, the free parameters are drawn at random, sizes at most that.

        Some combinations are impossible: `make` then raises a UsageError.
        """
        if isinstance(self.origin, Description):
            return Described(description=self.origin, seed=seed, size=size)
        drawn: list[str] = []
        if size is not None and self.free:
            rng = Random(~seed)
            drawn = [f"{each['name']}={_drawn(each, size, rng)}" for each in self.free]
        return self.origin.call((*self.arguments, *drawn), seed)


def _drawn(parameter: dict[str, Any], size: int, rng: Random) -> object:
    default, low, high = parameter["default"], parameter["low"], parameter["high"]
    if parameter["type"] == "bool":
        return rng.choice(("true", "false"))
    if parameter["type"] == "choice":
        return rng.choice(parameter["choices"])
    if parameter["type"] == "int" and parameter["size"]:
        low = _lowest(parameter)
        top = max(low, min(size, default))
        return rng.integer(max(low, top // 2), top)
    if low is None or high is None or rng.below(2):
        return default
    if parameter["type"] == "float":
        return rng.real(low, high)
    return rng.integer(int(low), int(min(high, low + size)))


def _lowest(parameter: dict[str, Any]) -> int:
    return 1 if parameter["low"] is None else int(parameter["low"])


def resolve(text: str, problem: Problem, executor: Executor) -> Source:
    """`NAME key=value…` of the problem's, `PROGRAM ARGUMENT…`, or a description."""
    try:
        words = [text] if os.path.isfile(text) else shlex.split(text)
    except ValueError:
        words = text.split()
    if not words:
        raise UsageError("--gen is empty")
    name, *arguments = words
    if arguments[:1] in (["in"], ["on"], ["of"]):  # Even if there is a file called `a` or `tree`.
        return Source(origin=parse_description(text))
    if any(family.name == name for family in problem.generators):
        family = problem.generator(name)
    elif os.path.isfile(name):
        family, arguments = _in_file(Path(name), arguments, problem)
    elif looks_like_description(text):
        return Source(origin=parse_description(text))
    else:
        folder = Path(name).parent
        known = [
            *(each.name for each in problem.generators),
            *(os.listdir(folder) if folder.is_dir() else ()),
        ]
        close = suggestion(Path(name).name, known)
        raise UsageError(
            f"--gen: '{name}' is no file, no generator of {problem.name}, and no description such "
            f"as 'n in 1..8; n ints in 1..100'{close if 'did you mean' in close else ''}"
        )
    family.call(tuple(arguments), 0)  # Refuses malformed arguments now.
    return _sources([(family, tuple(arguments))], problem, executor)[0]


def _in_file(path: Path, arguments: list[str], problem: Problem) -> tuple[Family, list[str]]:
    program = tools.program_at(path)
    own = [family for family in problem.generators if family.program.path == program.path]
    found = own or tools.families_in(replace(program, search_dirs=(program.path.parent,)))
    named = [family for family in found if family.is_kit and [family.name] == arguments[:1]]
    return (named[0], arguments[1:]) if named else (found[0], arguments)


def families(problem: Problem, executor: Executor) -> list[Source]:
    """All the problem's generators. A program is called as its tests call it, with a new seed."""
    calls: dict[tuple[Family, tuple[str, ...]], None] = {}
    for family in problem.generators:
        used = [
            _with_any_seed(test.input)
            for test in problem.tests
            if isinstance(test.input, Generated) and test.input.program == family.program
        ]
        for arguments in [()] if family.is_kit or not used else used:
            calls[family, arguments] = None
    return _sources(list(calls), problem, executor)


def _with_any_seed(call: Generated) -> tuple[str, ...]:
    words = list(call.arguments)
    if str(call.seed) in words:
        words[words.index(str(call.seed))] = "{seed}"
    elif len(words) == 1 and words[0].isdigit():
        words = []
    return tuple(words)


def _sources(
    calls: Sequence[tuple[Family, tuple[str, ...]]], problem: Problem, executor: Executor
) -> list[Source]:
    tasks = (partial(describe, family, problem.rules.tool_limits) for family, _ in calls)
    sources = []
    for (family, arguments), described in zip(calls, perform_all(executor, tasks), strict=True):
        given = {argument.partition("=")[0] for argument in arguments}
        parameters = described["parameters"]
        free = tuple(each for each in parameters if each["name"] not in given)
        sizes = tuple(
            (p["name"], _lowest(p)) for p in parameters if p["size"] and p["type"] == "int"
        )
        sources.append(Source(origin=family, arguments=arguments, free=free, sizes=sizes))
    return sources


def make(recipe: Recipe, limits: Limits, worker: Worker) -> bytes:
    """Raises a JudgeError if the generator fails, a UsageError if it refuses its arguments."""
    if isinstance(recipe, Described):
        return draw(recipe.description, recipe.seed, recipe.size)
    if recipe.function or not is_python(recipe, worker):
        return read_all(generate(worker, recipe, limits))
    run = worker.sandbox.run(hosted(recipe, "seed", worker), limits, stdout="generated")
    if not run.succeeded:
        raise worker.tool_failure(recipe.program, "generator", run, limits)
    return read_all(run.stdout)


def is_python(call: Generated, worker: Worker) -> bool:
    built = worker.build_tool(call.program, "generator")
    return built.language.imports == "python" and len(built.base.argv) == 2


def hosted(call: Generated, mode: Literal["seed", "tape"], worker: Worker) -> Command:
    """A Python generator under hosted/choices.py: repeatable even if it ignores its seed."""
    built = worker.build_tool(call.program, "generator")
    script: tuple[str, ...] = (str(built.main),)
    if call.function:
        script = worker.kit_command(call.program, "generator").argv[1:]
        script += ("generate", call.function, str(call.seed))
    command = built.hosted_by("choices.py", "json", "random", "typing")
    return command.given(mode, str(call.seed), *script, *call.arguments)
