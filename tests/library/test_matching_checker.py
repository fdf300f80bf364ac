from itertools import combinations, product

import numpy as np
import pytest

from checkers.matching import Graph, check, validate, verify_cover
from judge.kit import Random, Reader, Rejected

SAMPLE = "3 3 5\n0 0\n0 1\n1 0\n2 1\n2 2\n"


def listing(header, pairs):
    return f"{header}\n" + "".join(f"{a} {b}\n" for a, b in pairs)


def judge(input, output):
    try:
        return check(
            Reader(input.encode(), name="input", strict=False),
            Reader(output.encode(), name="output", strict=False),
        )
    except Rejected as rejection:
        return rejection


def is_matching(pairs):
    return len({a for a, _ in pairs}) == len({b for _, b in pairs}) == len(pairs)


def all_matchings(edges):
    found = [[]]
    for edge in edges:
        found += [[*pairs, edge] for pairs in found if is_matching([*pairs, edge])]
    return found


def assert_verdict_is_proved(left, right, edges, pairs, maximum):
    verdict = judge(listing(f"{left} {right} {len(edges)}", edges), listing(len(pairs), pairs))
    assert isinstance(verdict, Rejected) == (len(pairs) < maximum)
    if isinstance(verdict, Rejected):
        add, remove = ({*map(tuple, verdict.witness[key].tolist())} for key in ("add", "remove"))
        larger = set(pairs) - remove | add
        assert remove <= set(pairs) and add <= set(edges)
        assert is_matching(larger) and len(larger) == len(pairs) + 1
        return
    proof = {key: set(vertices.tolist()) for key, vertices in verdict.certificate.items()}
    assert len(proof["cover_left"]) + len(proof["cover_right"]) == maximum
    assert all(a in proof["cover_left"] or b in proof["cover_right"] for a, b in edges)
    assert ("hall_left" in proof) == (maximum < left)
    if maximum < left:
        assert proof["hall_neighbours"] == {b for a, b in edges if a in proof["hall_left"]}
        assert len(proof["hall_left"]) - len(proof["hall_neighbours"]) == left - maximum


@pytest.mark.parametrize(("left", "right"), list(product([1, 2, 3], repeat=2)))
def test_every_matching_of_every_small_graph(left, right):
    cells = list(product(range(left), range(right)))
    for count in range(1, len(cells) + 1):
        for edges in combinations(cells, count):
            matchings = all_matchings(edges)
            maximum = max(map(len, matchings))
            for pairs in matchings:
                assert_verdict_is_proved(left, right, edges, pairs, maximum)


def test_large_matchings_of_random_graphs():
    rng = Random(0)
    for _ in range(60):
        left, right = rng.integers(4, 7, 2)
        edges = [divmod(cell, right) for cell in rng.sample(left * right, 11)]
        matchings = all_matchings(edges)
        maximum = max(map(len, matchings))
        large = [pairs for pairs in matchings if len(pairs) >= maximum - 1]
        for _ in range(10):
            assert_verdict_is_proved(left, right, edges, rng.choice(large), maximum)


def test_mutated_outputs_pass_only_if_they_are_still_right():
    edges = [(0, 0), (0, 1), (1, 0), (1, 1), (2, 1), (2, 2), (2, 3)]
    graph = listing("3 4 7", edges)
    rng = Random(0)
    accepted = 0
    for _ in range(1500):
        tokens = [3, 0, 1, 1, 0, 2, 2]
        for _ in range(rng.integer(1, 2)):
            at = rng.below(len(tokens) + 1)
            tokens[at : at + rng.below(3)] = rng.integers(-1, 4, rng.below(3))
        pairs = list(zip(tokens[1::2], tokens[2::2], strict=False))
        right = len(tokens) == 7 and tokens[0] == 3 and is_matching(pairs) and {*pairs} <= {*edges}
        assert isinstance(judge(graph, " ".join(map(str, tokens))), Rejected) != right, tokens
        accepted += right
    assert 0 < accepted < 1500


@pytest.mark.parametrize(
    ("output", "message"),
    [
        ("", "line 1: expected K, found the end of the file"),
        ("three\n", "line 1: K must be an integer, found 'three'"),
        ("4\n", "line 1: K must be from 0 to 3, found 4"),
        ("3\n0 1\n1 0\n", "line 4: expected left vertex, found the end of the file (K = 3)"),
        ("3\n0 1\n1 0\n2", "line 4: expected right vertex, found the end of the file (K = 3)"),
        ("2\n0 1\n1 0\n2 2\n", "line 4: expected the end of the file, found '2' (K = 2)"),
        ("3\n0 1\n1 x\n2 2\n", "line 3: right vertex must be an integer, found 'x'"),
        ("3\n0 1\n1 0\n3 2\n", "line 4: left vertex must be from 0 to 2, found 3"),
        ("3\n0 -1\n1 0\n2 2\n", "line 2: right vertex must be from 0 to 2, found -1"),
        ("3\n0 1\n1 0\n0 0\n", "line 4: left vertex 0 is already matched on line 2"),
        ("3\n1 0\n\n0 1\n2 1\n", "line 5: right vertex 1 is already matched on line 4"),
        ("3\n0 0\n1 1\n2 2\n", "line 3: (1, 1) is not an edge of the graph"),
    ],
)
def test_a_malformed_output_names_the_line_and_the_cause(output, message):
    rejection = judge(SAMPLE, output)
    assert (rejection.message, rejection.source) == (message, "output")


def test_a_small_matching_gets_a_path_to_follow():
    assert judge(SAMPLE, "2\n0 0\n2 1\n").message == (
        "K = 2 is not maximum: augmenting path of 5 edges (add -, remove =): "
        "L1 - R0 = L0 - R1 = L2 - R2"
    )
    assert judge(SAMPLE, "0").message == "K = 0 is not maximum: both ends of edge L0 - R0 are free"


def test_a_long_path_is_abridged_but_the_witness_is_whole():
    n = 5000
    wrong = [(i, i - 1) for i in range(1, n)]
    graph = listing(f"{n} {n} {2 * n - 1}", wrong + [(i, i) for i in range(n)])
    rejection = judge(graph, listing(n - 1, wrong))
    assert rejection.message.endswith(
        "9999 edges (add -, remove =): L0 - R0 = L1 - R1 = L2 - R2 = ... = "
        "L4997 - R4997 = L4998 - R4998 = L4999 - R4999"
    )
    assert len(rejection.witness["add"]) == n


def test_a_broken_input_is_not_blamed_on_the_output():
    assert judge("1 1 2\n0 0\n", "1\n0 0\n").source == "input"


def test_a_false_cover_is_the_checkers_own_fault():
    graph = Graph(2, 2, np.array([0, 1]), np.array([0, 1]))
    first, neither = np.array([True, False]), np.array([False, False])
    with pytest.raises(RuntimeError, match=r"misses edge \(1, 1\)"):
        verify_cover(graph, 2, first, first)
    with pytest.raises(RuntimeError, match="has 1 vertices"):
        verify_cover(graph, 2, first, neither)


@pytest.mark.parametrize(
    ("input", "message"),
    [
        ("2 2 3\n0 1\n1 1\n0 1\n", "line 4: edge (0, 1) is already on line 2"),
        ("100001 1 1\n0 0\n", "line 1: L must be from 1 to 100000, found 100001"),
        ("1 1 0\n", "line 1: M must be from 1 to 200000, found 0"),
        ("2 1 1\n0 1\n", "line 2: right vertex must be from 0 to 0, found 1"),
        ("1 1 1\n0 0\n0 0\n", "line 3: expected the end of the file, found '0' (M = 1)"),
    ],
)
def test_invalid_inputs(input, message):
    with pytest.raises(Rejected) as caught:
        validate(Reader(input.encode(), name="input", strict=True))
    assert caught.value.message == message
