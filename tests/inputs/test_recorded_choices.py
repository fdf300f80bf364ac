"""Recording must not change what a generator writes, and the corpus must be what it claims."""

import subprocess
import sys
import zlib
from functools import partial

import pytest

from benchmarks.corpus.catalogue import GENERATOR, bugs, tokens
from benchmarks.shrink import WAYS, in_ways
from judge.inputs.generators import generate, replay
from judge.inputs.sources import Source
from judge.model.program import Limits, Program
from judge.model.test import Family
from judge.runtime.executor import perform

EVERYTHING = """
    import random, sys
    from random import Random, randint
    from judge.kit import Random as KitRandom

    random.seed(int(sys.argv[1]))
    own, kit, items = Random(sys.argv[1]), KitRandom(int(sys.argv[1])), list(range(9))
    for r in (random, own):
        r.shuffle(items)
        print(items, r.randrange(9), r.randrange(3, 99, 4), r.choice("abc"), r.getrandbits(70))
        print(r.sample(range(10**12), 3), r.choices("abc", k=4), r.choices("ab", [0, 1], k=2))
        print(r.random(), r.uniform(1, 2), r.gauss(0, 1), r.randbytes(2), randint(-5, 10**30))
    print(kit.integers(-5, 5, 3), kit.permutation(5), kit.sample(9, 3))
    print(kit.real(), kit.integer(1, 9))
"""
LIMITS = Limits(time_s=30)


def test_a_script_writes_the_same_alone_hosted_recorded_and_replayed(executor, write):
    script = write({"gen.py": EVERYTHING}) / "gen.py"
    source = Source(origin=Family(name="gen", program=Program(path=script)))
    alone = subprocess.check_output([sys.executable, script, "5"])
    assert perform(executor, partial(generate, source.call(5), LIMITS)) == alone
    data, choices = perform(executor, partial(replay, source.call(5), LIMITS, None))
    assert data == alone
    assert perform(executor, partial(replay, source.call(6), LIMITS, choices))[0] == alone


def test_a_leaned_script_keeps_its_bytes_and_can_be_recorded(executor, write):
    script = write({"gen.py": EVERYTHING}) / "gen.py"
    source = Source(origin=Family(name="gen", program=Program(path=script)), lean=True)
    data = perform(executor, partial(generate, source.call(5), LIMITS))
    assert zlib.crc32(data) == 476456356
    assert perform(executor, partial(replay, source.call(5), LIMITS, None))[0] == data


def test_a_loop_that_draws_until_it_is_content_ends_when_choices_run_out(executor):
    family = Family(name="generate", program=Program(path=GENERATOR))
    source = Source(origin=family, arguments=("weighted",))
    task = partial(replay, source.call(5), LIMITS)
    _, choices = perform(executor, partial(task, None))
    zeroed = [choices[0], *((site, 0, low, high) for site, _, low, high in choices[1:])]
    bug = next(bug for bug in bugs() if bug.format == "weighted")
    assert bug.allows(perform(executor, partial(task, zeroed))[0])


def test_the_corpus_has_valid_minimal_inputs():
    assert len(bugs()) >= 20 and all(bug.allows(bug.minimal) for bug in bugs())


@pytest.mark.parametrize("name", ["one_search_diameter"])
def test_a_bug_shrinks_to_its_minimum_in_every_way(tmp_path, name):
    bug = next(bug for bug in bugs() if bug.source.stem == name)
    for each in in_ways(bug, list(WAYS), tmp_path):
        assert each and bug.allows(each.result) and tokens(each.result) == tokens(bug.minimal)
