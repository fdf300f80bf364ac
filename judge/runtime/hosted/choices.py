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
from types import FrameType, ModuleType
from typing import Any, TypeVar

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
        self._rng = random.Random(f"lean {seed}")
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

    def __init__(
        self, given: Iterable[Sequence[int]] | None = None, lean: Lean | None = None
    ) -> None:
        self.made: list[Choice] = []
        self.label = 0  # Tells sites apart where the same code serves several.
        self._queues: dict[int, deque[int]] = defaultdict(deque)
        for site, value, *_ in given or ():
            self._queues[site].append(value)
        size = sum(map(len, self._queues.values()))
        self._room = MAX_CHOICES if given is None else 4 * size + 5000
        self._muted, self._lean = False, lean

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
        if self._lean:
            fresh = [self._lean.bend(site, low, high, value) for value in fresh]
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


def _seeded(seed: int) -> type[random.Random]:
    """A `Random` that takes from the seed what it would have taken from the system."""
    streams = iter(range(sys.maxsize))

    class Seeded(random.Random):
        def seed(self, a: Any = None, version: int = 2) -> None:
            super().seed(seed + (next(streams) << 64) if a is None else a, version)

    return Seeded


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


def _install(kind: type[random.Random]) -> None:
    shared, members = kind(), vars(random)
    for name, member in list(members.items()):
        if getattr(member, "__self__", None) is members["_inst"]:
            members[name] = getattr(shared, name)
    members["Random"] = kind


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


def main(path: str, import_path: str, mode: str, seed: str, script: str, *arguments: str) -> None:
    sys.path[:1] = [os.path.dirname(path), *filter(None, import_path.split(os.pathsep))]
    with open(script, "rb") as file:
        source = file.read()
    kind = _seeded(int(seed))
    if mode != "seed":
        import json

        given = json.loads(sys.stdin.buffer.read()) if "tape" in mode else None
        tape = Tape(given, Lean(int(seed)) if "lean" in mode else None)
        if "tape" in mode:
            _report_on_exit(tape)
        kind = _taped(kind, tape)
        if b"judge.kit" in source or "judge.kit" in sys.modules:
            import judge.kit

            vars(judge.kit)["Random"] = taped_kit(judge.kit.Random, tape)
    _install(kind)
    if script != path:  # A host of ours, which sets up the path itself.
        sys.path[:] = [os.path.dirname(script), *sys.path[1:]]
    module = sys.modules["__main__"] = ModuleType("__main__")
    module.__file__, sys.argv = script, [script, *arguments]
    exec(compile(source, script, "exec", dont_inherit=True), vars(module))


if __name__ == "__main__":
    main(*sys.argv[1:])
