"""What a recipe is made of, and the rules that each kind of slot can have."""

import pkgutil
from collections.abc import Iterator
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Literal, NamedTuple

from judge.inputs.recipes import catalogue

Kind = Literal[
    "size", "cases", "number", "kinds", "column", "later", "earlier", "grid", "tree", "graph",
    "weighted", "pairs", "filling", "order", "direction",
]  # fmt: skip


class Rule(NamedTuple):
    """A call of a pattern. A setting is Python, in which `n` is the length of the column."""

    name: str
    settings: tuple[tuple[str, str], ...] = ()
    parts: tuple["Rule", ...] = ()  # For those that join two columns.

    def __str__(self) -> str:
        inner = ", ".join([*map(str, self.parts), *map("=".join, self.settings)])
        return f"{self.name}({inner})" if inner else self.name

    def with_setting(self, name: str, value: str | None) -> "Rule":
        settings = dict(self.settings) | {name: value}
        return self._replace(settings=tuple((k, v) for k, v in settings.items() if v is not None))


class Slot(NamedTuple):
    label: str
    kind: Kind
    holds_numbers: bool = True  # Not letters.


class Recipe(NamedTuple):
    rules: tuple[tuple[str, Rule], ...] = ()  # By label. The other slots have their usual rule.
    seed: int = 1

    def with_rule(self, slot: Slot, rule: Rule) -> "Recipe":
        others = [each for each in self.rules if each[0] != slot.label]
        own = [] if rule == usual(slot.kind) else [(slot.label, rule)]
        return self._replace(rules=tuple(sorted(others + own)))

    @property
    def length(self) -> int:
        return sum(2 + len(rule.settings) + 2 * len(rule.parts) for _, rule in self.rules)


def _rules(text: str) -> tuple[Rule, ...]:
    """From words such as `rising:step=0:run=2`."""
    words = (word.split(":") for word in text.split())
    return tuple(
        Rule(name, tuple((k, v) for k, _, v in (each.partition("=") for each in settings)))
        for name, *settings in words
    )


_COLUMNS = _rules(
    "uniform rising constant constant:at=1 falling odd_one rising:step=0 falling:step=0 "
    "rising:step=0:period=2 mountain zigzag lowest valley few rising:start=1 highest:among=n "
    "odd_one:at=0 odd_one:peak=False odd_one:at=0.5 constant:at=0.5 largest_prime many_divisors "
    "rising:run=2 rising:period=isqrt(n)+1 sparse powers ruler fibonacci_word"
)
TREES = _rules(
    "random_tree path star caterpillar broom balanced_tree spider deep_tree binomial_tree "
    "caterpillar:late=True"
)
GRIDS = _rules(
    "snake snake:wall='low' upright_snake upright_snake:wall='low' slope:winding=True "
    "slope chequered"
)
_SHAPES = _rules(
    "band band:first=1:step=-1 lattice:width=isqrt(n)+1 layers clique hubs near_edges lattice "
    "growing_paths chords chords:first=0:width=1:extra=8"
)
_GRAPHS = (Rule("random_edges"), *TREES[1:3], *_SHAPES, *TREES[3:])
# The usual rule first, and then the classics, the most telling first.
MENU: dict[Kind, tuple[Rule, ...]] = {
    "size": _rules("most part root least root:times=2 least:more=1 part:share=0.1 most:less=1"),
    "cases": _rules("least most root part"),
    "number": _rules("drawn most least part root least:more=1 prime composite"),
    "kinds": _rules(
        "uniform rising:step=0 falling:step=0 rising constant constant:at=1 falling sparse "
        "sparse:share=0.9 constant:at=0.5"
    ),
    "column": _COLUMNS,
    "later": (*_COLUMNS[:6], Rule("beside"), *_COLUMNS[6:], *_rules("beside:gap=1")),
    "earlier": (*TREES, *_COLUMNS[1:]),
    "grid": (_COLUMNS[0], *_COLUMNS[2:4], *GRIDS, _COLUMNS[1], *_COLUMNS[4:]),
    "tree": TREES,
    "graph": _GRAPHS,
    "weighted": _GRAPHS,
    "pairs": (Rule("columns"), *_GRAPHS[1:]),
    "filling": _rules("random_edges far_corner near_edges band:first=2 hubs"),
    "order": _rules("same backward shuffled shuffled:keep_ends=True from_middle"),
    "direction": _rules("constant constant:at=1 uniform"),
}
JOINS = _rules("then in_turn")

_AMOUNTS = ("2", "3", "4", "8", "30", "isqrt(n)+1", "n//30+1", "n//4+1", "n//2+1")
_SHARES = ("0", "0.01", "0.1", "0.25", "0.33", "0.5", "0.67", "0.75", "0.9", "0.99", "1")
_FLAG, _SMALL = ("True", "False"), ("1", "2", "3", "10")
_RAMP = {
    "step": ("0", "0", "2", "3", "isqrt(n)+1", "1024", "65536"),
    "run": _AMOUNTS,
    "period": _AMOUNTS,
    "start": ("1", "1", "2", "isqrt(n)", "n//2"),
}
_WALL: dict[str, tuple[str, ...]] = {"wall": ("'low'", "'high'")}
SETTINGS: dict[str, dict[str, tuple[str, ...]]] = {
    "most": {"less": _SMALL},
    "least": {"more": _SMALL},
    "part": {"share": _SHARES[1:-1]},
    "root": {"times": ("0.5", "1.42", "2", "4", "10")},
    "constant": {"at": _SHARES},
    "rising": _RAMP,
    "falling": _RAMP,
    "zigzag": {"outward": _FLAG},
    "lowest": {"among": (*_AMOUNTS, "n")},
    "highest": {"among": (*_AMOUNTS, "n")},
    "few": {"among": _AMOUNTS},
    "odd_one": {"at": _SHARES, "peak": _FLAG},
    "sparse": {"share": _SHARES[1:-1]},
    "powers": {"less": ("1",)},
    "then": {"share": _SHARES[:-1]},
    "beside": {"gap": ("1", "-1", *_AMOUNTS)},
    "balanced_tree": {"children": _AMOUNTS},
    "caterpillar": {"legs": _AMOUNTS[:6], "late": _FLAG},
    "broom": {"handle": _SHARES[1:-1]},
    "spider": {"legs": _AMOUNTS},
    "deep_tree": {"reach": _AMOUNTS},
    "band": {
        "first": ("-2", "-1", "1", "2"),
        "width": ("1", *_AMOUNTS[:6]),
        "step": ("-1", "2", "isqrt(n)"),
        "ring": _FLAG,
    },
    "chords": {
        "first": ("0", "1"),
        "width": ("1", "2", "3", "4"),
        "extra": ("1", *_AMOUNTS[:5]),
        "reach": _AMOUNTS[3:],
    },
    "near_edges": {"reach": ("1", *_AMOUNTS[:7])},
    "lattice": {"width": _AMOUNTS},
    "layers": {"width": _AMOUNTS[:6]},
    "hubs": {"count": _AMOUNTS[:6]},
    "growing_paths": {"first": ("-1", "0"), "step": ("1",)},
    "shuffled": {"keep_ends": _FLAG},
    "snake": _WALL,
    "upright_snake": _WALL,
    "chequered": _WALL,
    "slope": {"winding": _FLAG},
}


def usual(kind: Kind) -> Rule:
    return MENU[kind][0]


@cache
def entries() -> dict[str, ModuleType]:
    """The files of the catalogue, by name."""
    names = (each.name for each in pkgutil.iter_modules(catalogue.__path__))
    return {name: import_module(f"{catalogue.__name__}.{name}") for name in names}


def rules_of(name: str) -> Iterator[Rule]:
    """Of an entry of the catalogue."""
    for settings in (dict[str, object](), *getattr(entries()[name], "SETTINGS", ())):
        yield Rule(name, tuple((key, repr(value)) for key, value in settings.items()))
