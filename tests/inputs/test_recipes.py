"""Recipes are valid by construction, and the saved program prints what the hunt ran."""

import subprocess
import sys
from itertools import islice
from random import Random

import pytest

from judge.inputs.description.parser import parse_description
from judge.inputs.description.reading import misfit_in
from judge.inputs.description.resizing import extent, resized
from judge.inputs.recipes.program import script_of
from judge.inputs.recipes.rules import Recipe, Rule, entries
from judge.search.hunt.breeding import known_attacks, mutant, openings

DESCRIPTIONS = [
    "n in 1..40, k in 1..n; n sorted distinct ints in -50..1e9",
    "n in 1..40; permutation of n; 1..n chars in a-c",
    "n in 2..40; parents of n",
    "n in 2..40; tree on n with weights in 0..9 from 0",
    "n in 2..20, m in n-1..min(50, n*(n-1)/2); connected graph on n with m edges",
    "n in 2..20, m in 1..n-1; acyclic graph on n with m edges with weights in 1..1e9",
    "h in 1..9, w in 1..9; h times (w chars in .#)",
    "n in 2..30, q in 1..30; q times (1, l in 1..n, r in l..n, x in 0..9 | 2, i in 1..n)",
    "n in 2..30, q in 1..30; q times (l in 1..n-1, r in l+1..n)",
    "a in 9..20, b in 9..20, m in 1..40; m distinct times (x in 0..a-1, y in 0..b-1)",
    "t in 1..9; t times (n in 1..40; n ints in 1..n) with sum of n <= 40",
]


def recipes_for(description):
    rng, slots = Random(1), script_of(description, Recipe()).slots
    recipes = list(islice(openings(slots, rng), 20))
    for _ in range(30):
        recipes.append(mutant(rng.choice(recipes), rng.choice(recipes), slots, rng))
    return recipes + [each for name in entries() for each in islice(known_attacks(slots, name), 1)]


@pytest.mark.parametrize("text", DESCRIPTIONS)
def test_every_recipe_fits_its_description(text):
    description = parse_description(text)
    scripts = [script_of(description, each) for each in recipes_for(description)]
    inputs = {script.build(): script.summary for script in scripts}
    assert len(inputs) > 10
    assert [summary for data, summary in inputs.items() if misfit_in(description, data)] == []


def test_a_descriptions_text_stays_text_in_the_program():
    description = parse_description("""lambda in 3..5, "{exit(1)}'\\"; lambda chars in "{}é'" """)
    script = script_of(description, Recipe())
    program = script.text("a.py\nexit(1)\rexit(1)")
    assert subprocess.check_output([sys.executable, "-I", "-S", "-c", program]) == script.build()
    assert misfit_in(description, script.build()) is None


def test_the_summary_leaves_out_a_column_that_a_shape_replaces():
    description = parse_description("n in 2..30, m in 1..30; m times (x in 1..n, y in 1..n)")
    recipe = Recipe((("pairs", Rule("chords")), ("x", Rule("rising"))))
    assert script_of(description, recipe).summary == "pairs: chords"


def test_sizes_shrink_and_values_keep_their_range():
    description = parse_description("n in 1..2e5, k in 1..2e5; n ints in 1..1e9")
    assert resized(description, 0.01) == parse_description(
        "n in 1..2000, k in 1..2000; n ints in 1..1e9"
    )
    assert extent(description) == (200_000, 200_002)
