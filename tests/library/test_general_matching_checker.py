"""The verdicts against every matching of small graphs, with each proof checked afresh."""

from collections import Counter
from itertools import combinations

import numpy as np
import pytest

from checkers.general_matching import Graph, draw, verify_bound
from judge.kit import Random, Reader, Rejected
from tests.library.brute_force import matchings, parse, parts
from tests.library.bundled import check, generate


def listing(header, pairs):
    return (f"{header}\n" + "".join(f"{a} {b}\n" for a, b in pairs)).encode()


def undirected(pairs):
    return {frozenset(map(int, pair)) for pair in pairs}


def is_matching(pairs):
    return len({end for pair in pairs for end in pair}) == 2 * len(pairs)


def bound(n, edges, removed):
    part = parts(n, [edge for edge in edges if not removed.intersection(edge)])
    sizes = Counter(part[v] for v in range(n) if v not in removed)
    return (n + len(removed) - sum(size % 2 for size in sizes.values())) / 2


def improved(n, edges, pairs):
    """The larger matching that the witness gives, or None once the certificate has been checked."""
    tokens = [len(pairs), *(end for pair in pairs for end in pair)]
    verdict = check("general_matching", listing(f"{n} {len(edges)}", edges), tokens)
    if not isinstance(verdict, Rejected):
        assert bound(n, edges, set(verdict.certificate["tutte_berge_set"].tolist())) == len(pairs)
        return None
    add, remove = (undirected(verdict.witness[key]) for key in ("add", "remove"))
    larger = undirected(pairs) - remove | add
    assert remove <= undirected(pairs) and add <= undirected(edges)
    assert is_matching(larger) and len(larger) == len(pairs) + 1
    return larger


def test_every_matching_of_small_graphs():
    cells = list(combinations(range(4), 2))
    graphs = [(4, edges) for count in range(7) for edges in combinations(cells, count)]
    for seed in range(12):
        graphs.append((8, parse(generate("general_matching", "random n=8 edges=11", seed))[1]))
    for n, edges in graphs:
        found = matchings(edges)
        for pairs in found:
            assert (improved(n, edges, pairs) is None) == (len(pairs) == max(map(len, found)))


@pytest.mark.parametrize(
    "recipe", ["nested n=40", "nested n=41 reach=9", "barrier n=40 size=1", "odd_chain n=48"]
)
def test_witnesses_lead_from_a_greedy_matching_to_a_certificate(recipe):
    for seed in range(30):
        (n, _), edges = parse(generate("general_matching", recipe, seed))
        pairs = []
        for edge in edges:
            pairs += [edge] * is_matching([*pairs, edge])
        while pairs is not None:
            pairs = improved(n, edges, pairs)


def test_a_path_through_blossoms_nested_too_deep_to_recurse():
    n = 6000
    pairs = [(v, v + 1) for v in range(1, n - 1, 2)]
    # Each pair closes a triangle with the end of the last one that only its blossom makes outer.
    edges = [*pairs, *((max(0, v - 2), w) for v, u in pairs for w in (v, u)), (n - 3, n - 1)]
    assert len(improved(n, edges, pairs)) == n // 2


def test_a_false_set_is_the_checkers_own_fault():
    star = Graph(4, np.array([0, 0, 0]), np.array([1, 2, 3]))
    assert verify_bound(star, 1, np.arange(4) == 0) == 3
    with pytest.raises(RuntimeError, match="by 2 edges, but this one has 1"):
        verify_bound(star, 1, np.zeros(4, np.bool_))


def picture(data, output):
    return draw(Reader(data, name="input", strict=False), Reader(output, name="out", strict=False))


def test_a_drawing_is_a_proof():
    rng, kinds = Random(0), set()
    for seed in range(30):
        data = generate("general_matching", f"random n=10 edges={1 + seed % 14}", seed)
        (n, _), edges = parse(data)
        taken = rng.choice(matchings(edges)) if seed % 3 else None
        drawing = picture(data, b"?" if taken is None else listing(len(taken), taken))
        nodes = drawing["nodes"]
        ends = {role: set() for role in ("plain", "chosen", "missing", "wrong")}
        for edge in drawing["edges"]:
            ends[edge["role"]] |= undirected([[nodes[edge[e]]["label"] for e in ("tail", "head")]])
        assert set().union(*ends.values()) == undirected(edges)
        assert taken is None or ends["chosen"] | ends["wrong"] == undirected(taken)
        better = ends["chosen"] | ends["missing"]
        marked = {int(node["label"]) for node in nodes if node["role"] == "marked"}
        assert is_matching(better)
        assert len(better) == (len(taken) + 1 if ends["missing"] else bound(n, edges, marked))
        points = [complex(node["x"], node["y"]) for node in nodes]
        assert min(abs(a - b) for a, b in combinations(points, 2)) > 0.3
        kinds.add((taken is None, bool(ends["missing"])))
    assert kinds == {(True, False), (False, True), (False, False)}


@pytest.mark.parametrize("recipe", ["random n=5 edges=0", "cycle n=41", "random n=14"])
def test_an_empty_or_crowded_graph_is_not_drawn(recipe):
    assert picture(generate("general_matching", recipe), b"0") is None
