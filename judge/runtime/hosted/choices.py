"""Record the random choices of an unmodified Python generator, or make it repeat edited ones.

Usage: choices.py FILE IMPORT_PATH seed|tape[+lean] SEED SCRIPT ARGUMENT...

SCRIPT runs as `__main__`, with `random` seeded by SEED unless it seeds it itself. With `tape`,
stdin has the JSON of the choices to repeat, or null, and stdout ends with a NUL and those made.
With `+lean`, fresh choices lean toward the ends of their ranges and toward earlier ones.

A choice is tied to its *site*, the place in the code that asked for it. Each site has its own
queue, so that making one array shorter does not shift its values into the next.
"""

from __future__ import annotations  # Debian's PyPy is Python 3.9.

import os
import random
import sys
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, MutableSequence, Sequence
from functools import cache
from types import CodeType, FrameType, ModuleType
from typing import Any, ClassVar, TypeVar

T = TypeVar("T")
Choice = tuple[int, int, int, int]  # Site, value, lowest, highest.
_SITE_FRAMES = 6
_REAL_STEPS = 2**53
MAX_CHOICES = 1_000_000
_LEANED_DRAWS = 3000


class Overrun(BaseException):
    """Edited choices made the generator ask for far more. It is not for the generator to catch."""


class Lean:
    """Bends uniform draws, each within its range. Every site has a habit, for the whole input.

    Which draws it makes, and in what order, is fixed: a seed must keep its bytes.
    """

    def __init__(self, seed: int) -> None:
        self._rng = random.Random(seed + (1 << 127))
        self._habits: dict[int, tuple[int, float, list[int]]] = {}
        self._earlier: list[int] = []  # From every site.

    def _pick(self, options: Sequence[T]) -> T:
        return options[int(self._rng.random() * len(options))]

    def bend(self, site: int, low: int, high: int, fresh: int) -> int:
        if len(self._earlier) > _LEANED_DRAWS:  # So a loop that draws until it is content ends.
            return fresh
        if site not in self._habits:
            self._habits[site] = self._pick(range(10)), self._pick((0.3, 0.7, 0.95)), []
        habit, strength, own = self._habits[site]
        value = fresh
        if self._rng.random() < strength:
            step, zero = self._pick((0, 0, 1, 2, 3)), max(low, min(0, high))
            last, one, other = (self._pick(each or [fresh]) for each in (own[-1:], own, own))
            far, sign = self._pick(self._earlier or [fresh]), self._pick((1, -1))
            options = (
                (fresh,),
                (low + step,),
                (high - step,),
                (low, high, zero),
                (zero + step, zero + sign * step),
                (last, one),
                (last + sign * step,),
                (far, far, far + sign),
                (far - one, one + other, far + one, -one, 2 * one, far // 2),
                (sign * 2 ** abs(fresh).bit_length() // 2 - step % 2, (low + high) // 2),
            )[habit]
            value = self._pick([each for each in options if low <= each <= high] or [fresh])
        own.append(value)
        self._earlier.append(value)
        return value


class Tape:
    """Hands out the given choices, and then fresh ones, and notes all that it handed out."""

    def __init__(self, given: Iterable[Sequence[int]] | None = None) -> None:
        self.made: list[Choice] = []
        self.label = 0  # Tells sites apart where the same code serves several.
        self.lean: Lean | None = None
        self._queues: dict[int, deque[int]] = defaultdict(deque)
        self._muted = False
        self.load(given)

    def load(self, given: Iterable[Sequence[int]] | None) -> None:
        for site, value, *_ in given or ():
            self._queues[site].append(value)
        size = sum(map(len, self._queues.values()))
        self._room = MAX_CHOICES if given is None else 4 * size + 5000

    def muted(self, draw: Callable[..., T], *arguments: Any) -> T:
        """Call `draw`, whose own choices are neither recorded nor replaced."""
        was, self._muted = self._muted, True
        try:
            return draw(*arguments)
        finally:
            self._muted = was

    def choose(self, low: int, high: int, fresh: int) -> int:
        return self.choose_each(low, high, (fresh,))[0]

    def choose_each(self, low: int, high: int, fresh: Sequence[int]) -> Sequence[int]:
        if self._muted:
            return fresh
        self._room -= len(fresh)
        if self._room < 0:
            raise Overrun
        site = self._site()
        if self.lean:
            fresh = [self.lean.bend(site, low, high, value) for value in fresh]
        queue = self._queues.get(site)
        values = [max(low, min(queue.popleft(), high)) if queue else value for value in fresh]
        self.made += [(site, value, low, high) for value in values]
        return values

    def order(self, fresh: list[int]) -> list[int]:
        """A permutation, as each item's place: dropping one choice drops just that item."""
        size = len(fresh)
        places = self.choose_each(0, size - 1, sorted(range(size), key=fresh.__getitem__))
        return sorted(range(size), key=places.__getitem__)

    def distinct(self, population: int, fresh: list[int]) -> list[int]:
        taken: dict[int, None] = {}
        resume: dict[int, int] = {}  # So that many equal choices do not search from the start.
        for wanted in self.choose_each(0, population - 1, fresh):
            value = resume.get(wanted, wanted)
            while value in taken:
                value = (value + 1) % population
            taken[value], resume[wanted] = None, value
        return list(taken)

    def _site(self) -> int:
        frame: FrameType | None = sys._getframe(2)
        site = self.label
        for _ in range(_SITE_FRAMES):
            if frame is None:
                break
            site = (site * 1_000_003 + frame.f_code.co_firstlineno * 8191 + frame.f_lasti) % 2**48
            frame = frame.f_back
        return site


def taped_kit(base: Any, tape: Tape) -> Any:
    """A subclass of the kit's `Random` whose choices go through the tape."""

    class Taped(base):  # type: ignore[misc]
        def below(self, bound: int) -> int:
            return tape.choose(0, int(bound) - 1, super().below(bound))

        def below_each(self, bounds: Any) -> Any:
            import numpy as np

            values = super().below_each(bounds)
            for at, bound in enumerate(np.ravel(bounds).tolist()):
                values.flat[at] = tape.choose(0, bound - 1, int(values.flat[at]))
            return values

        def integer(self, low: int, high: int) -> int:
            return tape.choose(int(low), int(high), tape.muted(super().integer, low, high))

        def integers(self, low: int, high: int, count: int) -> list[int]:
            fresh = tape.muted(super().integers, low, high, count)
            return list(tape.choose_each(int(low), int(high), fresh))

        def permutation(self, size: int) -> list[int]:
            return tape.order(tape.muted(super().permutation, size))

        def sample(self, population: int, count: int) -> list[int]:
            return tape.distinct(int(population), tape.muted(super().sample, population, count))

        def aside(self) -> Any:
            return tape.muted(super().aside)

        def settle(self, low: int, high: int, value: int) -> int:
            return tape.choose(int(low), int(high), value)

    return Taped


class _Seeded(random.Random):
    """A `Random` that takes from the run's seed what it would have taken from the system."""

    seeds: ClassVar = [0]  # The next one. Setting an attribute would empty the caches of the class.

    def seed(self, a: Any = None, version: int = 2) -> None:
        if a is None:
            a = self.seeds[0]
            self.seeds[0] += 1 << 64
        super().seed(a, version)


def _taped(base: Any, tape: Tape) -> Any:
    """The standard `Random`'s other methods are built on these."""

    class Taped(base):  # type: ignore[misc]
        def random(self) -> float:
            fresh = int(super().random() * _REAL_STEPS)
            return tape.choose(0, _REAL_STEPS - 1, fresh) / _REAL_STEPS

        def getrandbits(self, k: int) -> int:
            return tape.choose(0, 2**k - 1, super().getrandbits(k))

        def _randbelow(self, n: int) -> int:
            return tape.choose(0, n - 1, tape.muted(super()._randbelow, n))

        def randrange(self, start: int, stop: int | None = None, step: int = 1) -> int:
            if step != 1:
                return int(super().randrange(start, stop, step))
            fresh = tape.muted(super().randrange, start, stop)
            low, end = (0, start) if stop is None else (start, stop)
            return tape.choose(int(low), int(end) - 1, fresh)

        def shuffle(self, x: MutableSequence[Any]) -> None:
            items, fresh = list(x), list(range(len(x)))
            tape.muted(super().shuffle, fresh)
            for position, source in enumerate(tape.order(fresh)):
                x[position] = items[source]

        def sample(self, population: Any, k: int, *, counts: Any = None) -> Any:
            if counts is not None or not isinstance(population, Sequence):
                return super().sample(population, k, counts=counts)
            fresh = tape.muted(super().sample, range(len(population)), k)
            return [population[at] for at in tape.distinct(len(population), fresh)]

        def choices(self, population: Any, weights: Any = None, **options: Any) -> Any:
            size, choices = len(population), super().choices
            if weights is not None or options.get("cum_weights") is not None:
                return choices(population, weights, **options)  # Some may have no chance at all.
            fresh = tape.muted(lambda: choices(range(size), **options))
            return [population[at] for at in tape.choose_each(0, size - 1, fresh)]

    return Taped


def _members(kind: type[random.Random]) -> dict[str, Any]:
    """What to replace in `random`, for its functions and new instances to be of this kind."""
    shared, members = kind(), vars(random)
    names = (k for k, v in members.items() if getattr(v, "__self__", None) is members["_inst"])
    return {"Random": kind, **{name: getattr(shared, name) for name in names}}


def _report_on_exit(tape: Tape) -> None:
    """After the script's own exit handlers, which may still print."""
    import atexit
    import json

    out = os.dup(1)

    def report() -> None:
        for stream in (sys.stdout, sys.__stdout__):
            if stream and not stream.closed:
                stream.flush()
        with open(out, "wb") as file:
            file.write(b"\0" + json.dumps(tape.made).encode() + b"\0")

    atexit.register(report)


@cache
def prepare(script: str) -> tuple[CodeType, bool, Tape, dict[str, Any], dict[str, Any]]:
    """All that is the same for every seed. A warm interpreter does it once, before it forks."""
    with open(script, "rb") as file:
        source = file.read()
    code, tape = compile(source, script, "exec", dont_inherit=True), Tape()
    uses_kit = b"judge.kit" in source or "judge.kit" in sys.modules
    plain, taped = _members(_Seeded), _members(_taped(_Seeded, tape))
    tape.lean = Lean(0)
    for members in (plain, taped) * 20:  # A rehearsal, as in warm.py.
        members["seed"](members["randint"](0, 9))
    tape.lean = None
    tape.made.clear()
    return code, uses_kit, tape, plain, taped


def main(path: str, import_path: str, mode: str, seed: str, script: str, *arguments: str) -> None:
    sys.path[:1] = [path.rpartition("/")[0], *filter(None, import_path.split(os.pathsep))]
    code, uses_kit, tape, plain, taped = prepare(script)
    if "lean" in mode:
        tape.lean = Lean(int(seed))
    if "tape" in mode:
        import json

        tape.load(json.loads(sys.stdin.buffer.read()))
        _report_on_exit(tape)
    if mode != "seed" and uses_kit:
        import judge.kit

        vars(judge.kit)["Random"] = taped_kit(judge.kit.Random, tape)
    vars(random).update(plain if mode == "seed" else taped)
    _Seeded.seeds[0] = int(seed)
    random.seed()
    if script != path:  # A host of ours, which sets up the path itself.
        sys.path[:] = [os.path.dirname(script), *sys.path[1:]]
    module = sys.modules["__main__"] = ModuleType("__main__")
    module.__file__, sys.argv = script, [script, *arguments]
    exec(code, vars(module))


if __name__ == "__main__":
    main(*sys.argv[1:])
