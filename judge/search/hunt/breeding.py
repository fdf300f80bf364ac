"""Which recipe to try next: the classics first, and then changes to those that did well."""

from collections.abc import Iterator, Sequence
from itertools import count
from random import Random

from judge.inputs.recipes.rules import (
    JOINS,
    MENU,
    SETTINGS,
    Kind,
    Recipe,
    Rule,
    Slot,
    entries,
    rules_of,
    usual,
)

_COLUMNS: tuple[Kind, ...] = ("column", "later", "earlier", "grid", "kinds")
_SHAPES: tuple[Kind, ...] = (*_COLUMNS, "tree", "graph", "weighted", "pairs")
_TOGETHER = 5  # So many classics are first tried in all slots at once.
_SHUFFLED = 0.2  # The share of blind recipes that have every order shuffled.


def _classic(kind: Kind, rng: Random) -> Rule:
    """The earlier on the menu, the likelier."""
    menu = MENU[kind]
    return rng.choices(menu, [1 / (3 + at) for at in range(len(menu))])[0]


def openings(slots: Sequence[Slot], rng: Random) -> Iterator[Recipe]:
    """Blind, and endless. Every slot has all its classics before it has one again."""
    decks: dict[Slot, list[Rule]] = {slot: [] for slot in slots}
    shapes = [slot for slot in slots if slot.kind in _SHAPES]
    for at in range(1, _TOGETHER + 1):
        recipe = Recipe()
        for slot in shapes:
            if slot.kind not in ("pairs", "kinds"):
                recipe = recipe.with_rule(slot, MENU[slot.kind][at])
        yield recipe
    for turn in count():
        recipe = Recipe(seed=1 + turn // 50)
        for slot in slots:
            if rng.random() < (1 if shapes == [slot] else 0.8 if slot in shapes else 0.35):
                if not decks[slot]:
                    menu = enumerate(MENU[slot.kind][1:])
                    ranked = sorted((-at - rng.random() * (4 + at), rule) for at, rule in menu)
                    decks[slot] = [rule for _, rule in ranked]
                is_often = len(shapes) > 1 and rng.random() < 0.5  # Some need two classics at once.
                rule = _classic(slot.kind, rng) if is_often else decks[slot].pop()
                recipe = recipe.with_rule(slot, rule)
        yield _shuffled(recipe, slots) if rng.random() < _SHUFFLED else recipe


def _shuffled(recipe: Recipe, slots: Sequence[Slot]) -> Recipe:
    """All orders at once: any one that is left as it was may give the shape away."""
    for slot in slots:
        if slot.kind == "order":
            recipe = recipe.with_rule(slot, Rule("shuffled"))
    return recipe


def known_attacks(slots: Sequence[Slot], name: str) -> Iterator[Recipe]:
    """An entry of the catalogue in all the slots that it suits, and in the last few alone."""
    wanted = entries()[name].SLOT
    kinds = ("column", "later") if wanted == "column" else (wanted,)
    suited = [slot for slot in slots if slot.kind in kinds and slot.holds_numbers]
    start = Recipe()
    for slot in [slot for slot in slots if slot.kind == "number"][-2:] * (wanted == "weighted"):
        start = start.with_rule(slot, Rule("most" if start.rules else "least"))  # From s to t.
    for chosen in [suited, *([slot] for slot in suited[-3:] if suited[1:])] if suited else []:
        for rule in rules_of(name):
            recipe = start
            for slot in chosen:
                recipe = recipe.with_rule(slot, rule)
            yield recipe


def mutant(recipe: Recipe, mate: Recipe, slots: Sequence[Slot], rng: Random) -> Recipe:
    for _ in range(rng.choice((1, 1, 2, 3)) if slots else 0):
        rules = dict(recipe.rules)
        (slot,) = rng.choices(slots, [2 if each.kind in _SHAPES else 1 for each in slots])
        rule, move = rules.get(slot.label, usual(slot.kind)), rng.random()
        alike = [e for e in slots if e != slot and {e.kind, slot.kind} <= {"column", "later"}]
        if move < 0.1:
            rule = dict(mate.rules).get(slot.label, usual(slot.kind))
        elif move < 0.2 and alike:
            other = rules.get(rng.choice(alike).label, rule)
            rule = rule if "beside" in str(other) else _retuned(other, slot.kind, rng, 0.5)
        elif move < 0.33 and slot.kind in _COLUMNS and not rule.parts:
            parts = rng.sample((rule, _classic(slot.kind, rng)), 2)
            join = rng.choices(JOINS, (3, 1))[0]._replace(parts=tuple(parts))
            rule = _retuned(join, slot.kind, rng, 0.4) if join.name in SETTINGS else join
        elif move < 0.7 and (rule.parts or rule.name in SETTINGS):
            rule = _retuned(rule, slot.kind, rng)
        else:
            rule = _retuned(rng.choice(MENU[slot.kind]), slot.kind, rng, 0.3)
        recipe = recipe.with_rule(slot, rule)
    recipe = _shuffled(recipe, slots) if rng.random() < _SHUFFLED / 4 else recipe
    return recipe._replace(seed=rng.randrange(1, 1000)) if rng.random() < 0.05 else recipe


def _retuned(rule: Rule, kind: Kind, rng: Random, chance: float = 1) -> Rule:
    """With one setting, or one of its parts, changed."""
    if rng.random() > chance:
        return rule
    if rule.parts and (rule.name not in SETTINGS or rng.random() < 0.6):
        parts, at = list(rule.parts), rng.randrange(2)
        parts[at] = _retuned(parts[at], kind, rng) if rng.random() < 0.5 else _classic(kind, rng)
        return rule._replace(parts=tuple(parts))
    if rule.name not in SETTINGS:
        return rule
    name, values = rng.choice(list(SETTINGS[rule.name].items()))
    is_dropped = name in dict(rule.settings) and rng.random() < 0.3
    return rule.with_setting(name, None if is_dropped else rng.choice(values))
