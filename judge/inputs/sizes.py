"""Ask a generator for an input of a given size."""

import re
from dataclasses import replace
from functools import partial

from judge.base.errors import UsageError
from judge.base.records import keyword_record
from judge.inputs.description.parser import looks_like_description
from judge.inputs.description.resizing import extent, pinned, resized
from judge.inputs.description.syntax import Description
from judge.inputs.generators import generate_or_fault, summary_of
from judge.inputs.sources import Source, source_named, sources_for
from judge.kit import Rejected
from judge.kit.parameters import Parameter
from judge.model.problem import Problem
from judge.model.program import Limits
from judge.model.test import Described, Family, Generated, Generation
from judge.runtime.executor import Executor, perform
from judge.runtime.worker import Worker

PLACEHOLDER = re.compile(r"\{(?:size|n)\}")
USUAL_MAXIMUM = 100_000


@keyword_record
class Sizing:
    """A source whose size can be set: by a placeholder, or by all its sizes together."""

    name: str
    source: Source
    maximum: int
    full: tuple[tuple[str, int, int], ...] = ()  # Size parameters: name, lowest, full value.
    seedless: bool = False  # A program that takes its arguments exactly as they were typed.
    guessed: bool = False  # Nothing said what the maximum is.

    def call(self, size: int, seed: int) -> Generation:
        origin = self.source.origin
        if isinstance(origin, Description) and not PLACEHOLDER.search(self.name):
            return Described(text=pinned(resized(origin, size / extent(origin)[0])).text, seed=seed)
        if isinstance(origin, Description):
            return Described(text=PLACEHOLDER.sub(str(size), self.name), seed=seed)
        largest = max((value for _, _, value in self.full), default=1)
        scaled = {name: max(low, value * size // largest) for name, low, value in self.full}
        arguments = (
            *(PLACEHOLDER.sub(str(size), each) for each in self.source.arguments),
            *(f"{name}={value}" for name, value in scaled.items()),
        )
        if self.seedless:
            return Generated(program=origin.program, arguments=arguments)
        return origin.call(arguments, seed)


def by_parameters(source: Source, maximum: int | None = None) -> Sizing | None:
    """For a kit generator with size parameters. The size is the largest one's value."""
    given = dict(argument.partition("=")[::2] for argument in source.arguments)
    defaults = {each.name: str(each.default) for each in source.free}
    full = []
    for name, low in source.sizes:
        parameter = Parameter(name, "int", low, "", low, None, None, True)
        try:
            full.append((name, low, int(str(parameter.parse((defaults | given)[name])))))
        except Rejected as refusal:
            raise UsageError(f"{source.name}: {refusal.message}") from None
    largest = max((value for _, _, value in full), default=0)
    if largest < 1:
        return None
    sizes = dict(source.sizes)
    others = tuple(each for each in source.arguments if each.partition("=")[0] not in sizes)
    return Sizing(
        name=source.name,
        source=replace(source, arguments=others),
        maximum=maximum or largest,
        full=tuple(full),
    )


def by_description(description: Description, maximum: int | None) -> Sizing | None:
    """The size is its largest count. None if nothing in it is counted."""
    largest, source = extent(description)[0], Source(origin=description)
    if largest < 2:
        return None
    return Sizing(name=description.text, source=source, maximum=maximum or largest)


def sizing_of(text: str, maximum: int | None, problem: Problem, executor: Executor) -> Sizing:
    """What `--gen` names."""
    if not PLACEHOLDER.search(text):
        source = sources_for([text], problem, executor)[0]
        origin = source.origin
        described = by_description(origin, maximum) if isinstance(origin, Description) else None
        if sizing := described or by_parameters(source, maximum):
            return sizing
        raise UsageError(
            f"--gen: nothing in '{text}' sets the size. Put {{size}} where it goes, as in "
            "'gen.py {seed} {size}', 'numbers n={size}' or 'n = {size}; n ints in 1..100'"
        )
    is_description = looks_like_description(text) and not PLACEHOLDER.match(text)
    source = source_named(PLACEHOLDER.sub("9", text) if is_description else text, problem)
    if is_description and isinstance(source.origin, Family):
        source = source_named(text, problem)
    limits = problem.rules.tool_limits
    maximum = maximum or _default_size(source, limits, executor)
    sizing = Sizing(name=text, source=source, maximum=maximum or USUAL_MAXIMUM, guessed=not maximum)
    if isinstance(source.origin, Family) and not source.origin.is_kit and "{seed}" not in text:
        ways = (sizing, replace(sizing, seedless=True))
        return max(ways, key=lambda way: perform(executor, partial(_response, way, limits)))
    return sizing


def _default_size(source: Source, limits: Limits, executor: Executor) -> int | None:
    """The default of the kit parameter that the placeholder fills."""
    if not (isinstance(source.origin, Family) and source.origin.is_kit):
        return None
    pairs = (argument.partition("=") for argument in source.arguments)
    names = {name for name, _, value in pairs if PLACEHOLDER.fullmatch(value)}
    parameters = perform(executor, partial(summary_of, source.origin, limits)).parameters
    defaults = [p.default for p in parameters if p.name in names and p.type == "int"]
    return int(min(defaults)) if defaults and min(defaults) > 0 else None


def _response(sizing: Sizing, limits: Limits, worker: Worker) -> int:
    """How well a program follows the size: 0 if it fails, 2 if its output grows with it."""
    large = min(sizing.maximum, 200)
    small, big = (
        generate_or_fault(sizing.call(n, 1), limits, worker) for n in (large // 8 + 1, large)
    )
    if not (isinstance(small, bytes) and isinstance(big, bytes)):
        return 0
    return 2 if len(big) > 2 * len(small) else 1
