"""The assignment problem: labels with the same sum prove a cost, and a cheaper cycle refutes it.

Let row i take over the column of row j at a price of a[i][p[j]] - a[j][p[j]]. A cycle of such
moves with a negative total improves the assignment. If there is none, shortest distances give
labels with row[i] + column[j] ≤ a[i][j], and no assignment costs less than their sum.
"""

import numpy as np

from checkers._graphs import Numbers, abridged
from judge.kit import Accepted, Reader, Rejected

MAX_N = 500
MAX_COST = 10**9


def read_matrix(input: Reader) -> Numbers:
    n = input.int("N", 1, MAX_N)
    return np.column_stack(input.table(n, *[("a", -MAX_COST, MAX_COST)] * n))


def validate(input: Reader) -> None:
    read_matrix(input)


def check(input: Reader, output: Reader) -> Accepted:
    costs = read_matrix(input)
    n = len(costs)
    claimed = output.int("X", -MAX_N * MAX_COST, MAX_N * MAX_COST)
    chosen = np.array(output.array("p", n, 0, n - 1))
    if len(repeated := np.flatnonzero(np.bincount(chosen) > 1)):
        first, second = np.flatnonzero(chosen == repeated[0])[:2]
        output.reject(f"rows {first} and {second} both take column {repeated[0]}", row=int(second))
    paid = costs[np.arange(n), chosen]
    if paid.sum() != claimed:
        raise Rejected(f"X = {claimed}, but the permutation costs {paid.sum()}")

    distance, cycle = _distances_or_cycle(costs[:, chosen] - paid)
    if cycle:
        columns = np.roll(chosen[cycle], -1)
        saving = int(paid[cycle].sum() - costs[cycle, columns].sum())
        raise Rejected(
            f"X = {claimed} is not minimum: it falls by {saving} if each of the rows "
            f"{abridged([*cycle, cycle[0]], ' > ')} takes the column of the next",
            {"rows": cycle, "columns": columns, "saving": saving},
        )

    row_labels, column_labels = -distance, (paid + distance)[np.argsort(chosen)]
    bound = row_labels.sum() + column_labels.sum()
    if bound != claimed or (row_labels[:, None] + column_labels > costs).any():
        raise RuntimeError("the labels do not prove the cost")
    return Accepted(
        f"X = {claimed} is minimum: feasible labels have that sum",
        {"row_labels": row_labels, "column_labels": column_labels},
    )


def _distances_or_cycle(prices: Numbers) -> tuple[Numbers, list[int]]:
    """Bellman–Ford from all vertices at once. A cycle among the predecessors is negative."""
    n = len(prices)
    distance, changed = np.zeros(n, np.int64), np.arange(n)
    previous = np.full(n + 1, n)  # Vertex n stands for the start.
    while len(changed):
        offers = distance[changed, None] + prices[changed]
        best = offers.min(axis=0)
        improved = np.flatnonzero(best < distance)
        previous[improved] = changed[offers[:, improved].argmin(axis=0)]
        distance[improved], changed = best[improved], improved

        ancestor = previous
        for _ in range(n.bit_length()):
            ancestor = ancestor[ancestor]
        if (on_cycle := int(ancestor.min())) < n:
            cycle = [on_cycle]
            while previous[cycle[-1]] != on_cycle:
                cycle.append(int(previous[cycle[-1]]))
            return distance, cycle[::-1]
    return distance, []
