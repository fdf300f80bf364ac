"""What `--gen`, `judge gen` and problem.toml name: something that yields an input for each seed."""

import os
import re
import shlex
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from judge.base.errors import UsageError, did_you_mean, suggestion
from judge.base.records import keyword_record
from judge.base.text import source_text
from judge.inputs.description.parser import looks_like_description, parse_description
from judge.inputs.description.syntax import Description
from judge.inputs.generators import summary_of
from judge.kit import Random
from judge.model.problem import Problem
from judge.model.program import Limits, Program, program_at
from judge.model.reports.tools import Setting
from judge.model.test import Described, Family, Generated, Generation
from judge.runtime.executor import Executor, perform_all
from judge.runtime.worker import Worker

SMALL, FULL = 10, 1_000_000  # Most rounds of a stress test stay small: quick, and enough.
_STATED_SIZE = r"\s*@size=(full|[1-9]\d{0,6})\s*$"
LEAN = "@lean"  # The last word of a source whose draws lean toward ends and ties.


def size_of_turn(turn: int, seed: int) -> int:
    """Tiny at first. Later, one turn in about s/10 is of size s or more."""
    if turn < 4 * SMALL:
        return 2 + turn // 4
    return min(int(SMALL / (1 - Random(seed + 2**63).real()) ** 1.1), turn**2 // SMALL)


def _usual_size(seed: int) -> int:
    """What a stress test, which starts from seed 1, gives a description."""
    return size_of_turn(seed - 1, seed) if seed > 0 else FULL


@keyword_record
class Source:
    """A generator with the arguments that the user gave it, or a description."""

    origin: Family | Description
    words: tuple[str, ...] = ()  # That name the generator.
    arguments: tuple[str, ...] = ()
    size: int | None = None  # Of a description, if it is stated.
    free: tuple[Setting, ...] = ()  # Of a kit generator, less those among the arguments.
    sizes: tuple[tuple[str, int], ...] = ()  # Its size parameters, each with its lowest value.
    lean: bool = False

    @property
    def name(self) -> str:
        if isinstance(self.origin, Description):
            size = f" @size={'full' if self.size == FULL else self.size}" if self.size else ""
            return self.origin.text + size
        words = (*self.words, *self.arguments, *[LEAN] * self.lean)
        return " ".join(
            word if re.fullmatch(r"[^\s'\"\\]+", word) else shlex.quote(word) for word in words
        )

    @property
    def is_program(self) -> bool:
        return isinstance(self.origin, Family) and not self.origin.is_kit

    @property
    def can_lean(self) -> bool:
        if isinstance(self.origin, Description) or self.origin.is_kit or self.lean:
            return False
        return self.origin.program.path.name.endswith(".py")

    @property
    def is_resizable(self) -> bool:
        is_open = isinstance(self.origin, Description) and not self.size
        return is_open or any(each.size for each in self.free)

    def call(self, seed: int) -> Generation:
        if isinstance(self.origin, Description):
            return Described(text=self.origin.text, seed=seed, size=self.size or _usual_size(seed))
        call = self.origin.call(self.arguments, seed)
        return replace(call, lean=True) if self.lean else call

    def at_size(self, size: int, seed: int) -> "Source":
        """With the free parameters drawn at random, and no size above this one.

        Some combinations are impossible: the generator then refuses them.
        """
        if isinstance(self.origin, Description):
            return self if self.size or size == _usual_size(seed) else replace(self, size=size)
        if not self.free:
            return self
        rng = Random(~seed)
        drawn = (f"{each.name}={_drawn(each, size, rng)}" for each in self.free)
        return replace(self, arguments=(*self.arguments, *drawn), free=())

    def at_full_size(self) -> "Source":
        return replace(self, size=self.size or FULL)


def _drawn(setting: Setting, size: int, rng: Random) -> object:
    default, low, high = setting.default, setting.low, setting.high
    if setting.type in ("bool", "choice"):
        return rng.choice(setting.choices or ("true", "false"))
    if setting.type == "int" and setting.size:
        top = max(_lowest(setting), min(size, default))
        return rng.integer(max(_lowest(setting), top // 2), top)
    if low is None or high is None or rng.below(2):
        return default
    if setting.type == "float":
        return rng.real(low, high)
    return rng.integer(int(low), int(min(high, low + size)))


def _lowest(setting: Setting) -> int:
    return 1 if setting.low is None else int(setting.low)


def families_in(program: Program) -> list[Family]:
    """The kit generators that a file defines, or else the program itself as one generator."""
    text = source_text(program.path) if program.path.suffix.lower() == ".py" else ""
    names = re.findall(r"(?m)^@(?:\w+\.)*generator\b.*\s+def\s+(\w+)", text)
    found = [Family(name=name, program=program, is_kit=True) for name in names]
    return found or [Family(name=program.path.stem, program=program)]


def source_named(text: str, problem: Problem, folder: Path = Path()) -> Source:
    """`NAME key=value…` of the problem's, `PROGRAM ARGUMENT…` in a folder, or a description."""
    try:
        words = [text] if os.path.isfile(folder / text) else shlex.split(text)
    except ValueError:
        words = text.split()
    if not words:
        raise UsageError("the generator's name is empty")
    name, *arguments = words
    known = {family.name: family for family in problem.generators}
    is_named = name in known or os.path.isfile(folder / name)
    # `a in 1..9` and `tree on 5` are descriptions even if there is a file called a or tree.
    if arguments[:1] in (["in"], ["on"], ["of"]) or (not is_named and looks_like_description(text)):
        stated = re.search(_STATED_SIZE, text)
        size = stated and (FULL if stated[1] == "full" else int(stated[1]))
        return Source(origin=parse_description(re.sub(_STATED_SIZE, "", text)), size=size)
    if not is_named:
        near = (folder / name).parent
        close = did_you_mean(
            Path(name).name, [*known, *(os.listdir(near) if near.is_dir() else ())]
        )
        raise UsageError(
            f"'{name}' is no file, no generator of {problem.name}, and no description such as "
            f"'n in 1..8; n ints in 1..100'{close or suggestion('', known)}"
        )
    if name in known:
        source = Source(origin=known[name], words=(name,), arguments=tuple(arguments))
    else:
        program = program_at(folder / name)
        own = [family for family in problem.generators if family.program.path == program.path]
        found = own or families_in(replace(program, search_dirs=(program.path.parent,)))
        named = [family for family in found if family.is_kit and [family.name] == arguments[:1]]
        family, rest = (named or found)[0], arguments[len(named[:1]) :]
        head = (name, family.name) if family.is_kit else (name,)
        source = Source(origin=family, words=head, arguments=tuple(rest))
    if source.arguments[-1:] == (LEAN,):
        if not source.can_lean:
            raise UsageError(f"{name}: {LEAN} is for a Python script that draws from random")
        source = replace(source, arguments=source.arguments[:-1], lean=True)
    source.call(0)  # Refuses malformed arguments now.
    return source


def sources_for(texts: Sequence[str], problem: Problem, executor: Executor) -> list[Source]:
    """Those named, or else all the problem's, each with its parameters."""
    sources = [source_named(text, problem) for text in dict.fromkeys(texts)] or _own(problem)
    if not (sources or problem.tests) and problem.gaps:
        raise UsageError(f"{problem.name}: {problem.gaps[0].message}; or name inputs with --gen")
    return list(
        perform_all(
            executor, (partial(_with_settings, each, problem.rules.tool_limits) for each in sources)
        )
    )


def _own(problem: Problem) -> list[Source]:
    """A program is called as its tests call it, with a new seed."""
    calls = [test.input for test in problem.tests if isinstance(test.input, Generated)]
    sources = []
    for family in problem.generators:
        used = [_with_any_seed(call) for call in calls if call.program == family.program]
        used = [()] if family.is_kit or not used else used
        for arguments in dict.fromkeys(used if family.usages is None else family.usages):
            sources.append(Source(origin=family, words=(family.name,), arguments=arguments))
    texts = (test.input.text for test in problem.tests if isinstance(test.input, Described))
    return sources + [Source(origin=parse_description(text)) for text in dict.fromkeys(texts)]


def _with_any_seed(call: Generated) -> tuple[str, ...]:
    words = list(call.arguments)
    if str(call.seed) in words:
        words[words.index(str(call.seed))] = "{seed}"
    elif len(words) == 1 and words[0].isdigit():
        words = []
    return tuple(words)


def _with_settings(source: Source, limits: Limits, worker: Worker) -> Source:
    if isinstance(source.origin, Description):
        return source
    given = {argument.partition("=")[0] for argument in source.arguments}
    settings = summary_of(source.origin, limits, worker).parameters
    return replace(
        source,
        free=tuple(each for each in settings if each.name not in given),
        sizes=tuple((s.name, _lowest(s)) for s in settings if s.size and s.type == "int"),
    )
