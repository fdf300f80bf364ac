"""Each checker against every possible answer to small inputs, with its proofs checked afresh."""

from itertools import pairwise, permutations, product

import numpy as np
import pytest

from checkers._graphs import lowest_connected
from judge.kit import Random, Rejected
from tests.library.brute_force import parse, parts
from tests.library.bundled import ROOT, check, generate, validate


@pytest.mark.parametrize("seed", range(12))
def test_every_flow(seed):
    data = generate("max_flow", "random n=4 edges=6 capacity=2", seed)
    (n, _, source, sink), edges = parse(data)

    def sent(flows, vertex):
        return sum(
            f * ((u == vertex) - (v == vertex)) for f, (u, v, _) in zip(flows, edges, strict=True)
        )

    candidates = list(product(*(range(capacity + 1) for *_, capacity in edges)))
    inner = set(range(n)) - {source, sink}
    feasible = [flows for flows in candidates if not any(sent(flows, v) for v in inner)]
    best = max(sent(flows, source) for flows in feasible)
    for flows in candidates:
        value = sent(flows, source)
        verdict = check("max_flow", data, [value, *flows])
        assert isinstance(verdict, Rejected) != (flows in feasible and value == best)
        if not isinstance(verdict, Rejected):
            side = set(verdict.certificate["source_side"].tolist())
            assert source in side and sink not in side
            assert sum(c for u, v, c in edges if u in side and v not in side) == best
        elif flows in feasible and value >= 0:
            larger, (path, used, amount) = list(flows), verdict.witness.values()
            for (u, _), edge in zip(pairwise(path), used, strict=True):
                larger[edge] += amount if edges[edge][0] == u else -amount
            assert tuple(larger) in feasible and sent(larger, source) > value


@pytest.mark.parametrize(("n", "cost", "seed"), list(product([1, 3, 5], [2, 10**9], range(3))))
def test_every_permutation(n, cost, seed):
    data = generate("assignment", f"random n={n} cost={cost}", seed)
    costs = np.array(parse(data)[1])
    totals = {p: costs[range(n), p].sum() for p in permutations(range(n))}
    for chosen, total in totals.items():
        verdict = check("assignment", data, [total, *chosen])
        assert isinstance(verdict, Rejected) == (total > min(totals.values()))
        if isinstance(verdict, Rejected):
            better = np.array(chosen)
            better[verdict.witness["rows"]] = verdict.witness["columns"]
            assert totals[tuple(better)] == total - verdict.witness["saving"] < total
        else:
            rows, columns = verdict.certificate.values()
            assert rows.sum() + columns.sum() == total and (rows[:, None] + columns <= costs).all()


@pytest.mark.parametrize("seed", range(6))
def test_every_partition(seed):
    data = generate("components", f"random n=4 edges={seed}", seed)
    truth = parts(4, parse(data)[1])
    for count, labels in product(range(1, 5), product(range(4), repeat=4)):
        same = len(set(zip(truth, labels, strict=True))) == len(set(truth)) == len(set(labels))
        right = same and set(labels) == set(range(count))
        assert isinstance(check("components", data, [count, *labels]), Rejected) != right


def test_connectivity_in_bulk():
    for seed in range(40):
        (n, _), edges = parse(generate("components", f"random n=60 edges={2 * seed + 1}", seed))
        truth = parts(n, edges)
        assert lowest_connected(n, *np.array(edges).T).tolist() == [truth.index(p) for p in truth]


@pytest.mark.parametrize("seed", range(8))
def test_every_set_of_pairs_in_a_dense_graph(seed):
    data = generate("dense_matching", "random left=4 right=3", seed)
    rows = data.split()[2:]
    choices = [[(a, b) for a, b in enumerate(c) if b >= 0] for c in product(range(-1, 3), repeat=4)]
    valid = [
        pairs
        for pairs in choices
        if len({b for _, b in pairs}) == len(pairs)
        and all(rows[a][b] == ord("1") for a, b in pairs)
    ]
    for pairs in choices:
        verdict = check("dense_matching", data, [len(pairs), *(v for pair in pairs for v in pair)])
        right = pairs in valid and len(pairs) == max(map(len, valid))
        assert isinstance(verdict, Rejected) != right
        if pairs in valid and not right:
            add, remove = ({*map(tuple, edges.tolist())} for edges in verdict.witness.values())
            larger = sorted(set(pairs) - remove | add)
            assert larger in valid and len(larger) == len(pairs) + 1


@pytest.mark.parametrize(
    "problem", ["max_flow", "assignment", "components", "dense_matching", "general_matching"]
)
def test_a_sample_answer_with_one_token_changed_is_rejected(problem):
    data, answer = (
        (ROOT / f"testcases/{problem}/sample_00.{e}").read_bytes() for e in ("in", "out")
    )
    tokens, rng = answer.decode().split(), Random(0)
    assert not isinstance(check(problem, data, tokens), Rejected)
    for _ in range(300):
        mutated, at = tokens.copy(), rng.below(len(tokens) + 1)
        new = rng.choice([[], ["x"], ["1.0"], ["9" * 30], *([str(v)] for v in range(-1, 8))])
        mutated[at : at + rng.below(2)] = new
        if mutated != tokens:
            verdict = check(problem, data, mutated)
            assert isinstance(verdict, Rejected) and verdict.source != "input", mutated


@pytest.mark.parametrize(
    ("problem", "output", "message"),
    [
        ("max_flow", "5 4 2 1 2 3", "line 1: flow 4 exceeds the capacity 3"),
        ("max_flow", "5 3 2 0 2 2", "vertex 1 gets 3 but sends 2"),
        ("max_flow", "6 3 2 1 2 3", "F = 6, but the source sends 5"),
        ("max_flow", "4 2 2 0 2 2", "F = 4 is not maximum: 1 more fits along 0 > 1 > 2 > 3"),
        ("assignment", "7 0 1 2", "X = 7, but the permutation costs 11"),
        ("assignment", "6 0 0 2", "line 1: rows 0 and 1 both take column 0"),
        (
            "assignment",
            "11 0 1 2",
            "X = 11 is not minimum: it falls by 4 if each of the rows 1 > 0 > 1",
        ),
        ("components", "4 0 1 2 3 1", "edge (0, 3) joins components 0 and 3"),
        ("components", "4 0 1 2 0 1", "K = 4, but no vertex is in component 3"),
        ("components", "2 0 1 1 0 1", "1 and 2 are in component 1, but no path joins them"),
        ("general_matching", "4", "line 1: K must be from 0 to 3, found 4"),
        ("general_matching", "2 0 1", "line 2: expected vertex, found the end of the file (K = 2)"),
        ("general_matching", "1 2 2", "line 1: (2, 2) is not an edge of the graph"),
        ("general_matching", "1 0 2", "line 1: (0, 2) is not an edge of the graph"),
        ("general_matching", "2 0 1 2 1", "line 1: vertex 1 is already matched on line 1"),
        (
            "general_matching",
            "2 1 2 4 3",
            "K = 2 is not maximum: augmenting path of 5 edges (add -, remove =): ",
        ),
        ("dense_matching", "1 0 2", "line 1: (0, 2) is not an edge of the graph"),
    ],
)
def test_a_rejection_names_its_cause(problem, output, message):
    data = (ROOT / f"testcases/{problem}/sample_00.in").read_bytes()
    assert check(problem, data, output.split()).message.startswith(message)


@pytest.mark.parametrize(
    ("problem", "data", "message"),
    [
        ("general_matching", "3 2\n0 1\n1 0\n", "line 3: edge (1, 0) is already on line 2"),
        ("general_matching", "3 1\n2 2\n", "line 2: u and v must differ, but both are 2"),
        ("costly_labels", "1\n2 1 0\n5\n5\n0 1\n", "line 5: u must be from 1 to 2, found 0"),
        ("costly_labels", "1\n1 2 0\n5\n", "line 3: "),
        ("costly_labels", "2\n1 1 0\n5\n", "line 4: expected N, found the end of the file"),
        (
            "costly_labels",
            "1\n3 1 0\n5\n5\n5\n1 2\n2 1\n",
            "line 7: the edges of case 1 must form a tree, but no path joins 1 and 3",
        ),
        ("max_flow", "2 1 1 1\n0 1 5\n", "line 1: s and t must differ, but both are 1"),
        ("max_flow", "2 2 0 1\n0 1 5\n1 1 5\n", "line 3: u and v must differ, but both are 1"),
        ("assignment", "2\n1 2\n3 1000000001\n", "line 3: a must be from"),
        ("matchable_edges", "1 1 2\n0 0\n0 0\n", "line 3: edge (0, 0) is already on line 2"),
        ("mst_per_edge", "3 2\n0 1 1\n1 0 1\n", "the graph must be connected"),
        ("critical_roads", "2 1 0 1\n1 0 1\n", "no path leads from s = 0 to t = 1"),
        ("components", "2 1\n0 2\n", "line 2: v must be from 0 to 1, found 2"),
        ("dense_matching", "2 2\n10\n1\n", "line 3: a row must have R = 2 digits, found 1"),
        ("dense_matching", "1 3\n120\n", "line 2: a row holds only 0 and 1, but column 1"),
    ],
)
def test_invalid_inputs_name_their_fault(problem, data, message):
    with pytest.raises(Rejected) as caught:
        validate(problem, data.encode())
    assert caught.value.message.startswith(message)
