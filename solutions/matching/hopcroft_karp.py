"""Hopcroft–Karp: level the graph breadth first, then augment along the levels.

As in dinitz_implicit.cpp, the levels go on past the first free right vertex, so a phase takes
longer paths as well as the shortest. Python could not afford the hundreds of phases this saves.

Complexity: O(V + E) time a phase, O(V + E) memory.
Status: expected AC on the classic tests, TLE on unique_band and augmented_cycle.
"""

from __future__ import annotations

import sys
from array import array

FREE = -1
UNREACHED = -1


def assign_levels(
    free_left: list[int], neighbours: list[array[int]], partner: array[int]
) -> array[int]:
    """Return, for each left vertex, how many steps it is from a free one."""
    level = array("i", [UNREACHED]) * len(neighbours)
    for a in free_left:
        level[a] = 0
    queue = free_left.copy()
    for a in queue:
        deeper = level[a] + 1
        for b in neighbours[a]:
            successor = partner[b]
            if successor != FREE and level[successor] == UNREACHED:
                level[successor] = deeper
                queue.append(successor)
    return level


def augment(
    root: int, neighbours: list[array[int]], partner: array[int], level: array[int]
) -> bool:
    """Search depth first from a free left vertex, and flip the path if one is found."""
    untried = [iter(neighbours[root])]  # An explicit stack: a path may be 100,000 steps long.
    through: list[int] = []  # The right vertices on the path.
    while untried:
        for b in untried[-1]:
            a = partner[b]
            if a == FREE:
                a = root
                for taken in (*through, b):
                    partner[taken], a = a, partner[taken]
                return True
            if level[a] == len(untried):
                level[a] = UNREACHED  # Marks it as visited.
                through.append(b)
                untried.append(iter(neighbours[a]))
                break
        else:
            untried.pop()
            if through:
                through.pop()
    return False


def maximum_matching(neighbours: list[array[int]], right: int) -> tuple[array[int], int]:
    """Return the partner of each right vertex, and the number of phases."""
    partner = array("i", [FREE]) * right
    free_left = list(range(len(neighbours)))
    phases = 0
    while True:
        phases += 1
        level = assign_levels(free_left, neighbours, partner)
        still_free = [a for a in free_left if not augment(a, neighbours, partner, level)]
        if len(still_free) == len(free_left):
            return partner, phases
        free_left = still_free


def main() -> None:
    numbers = map(int, sys.stdin.buffer.read().split())
    left, right, _ = next(numbers), next(numbers), next(numbers)
    # Arrays hold the numbers themselves; lists would point all over the heap, and miss the cache.
    neighbours = [array("i") for _ in range(left)]
    for a in numbers:
        neighbours[a].append(next(numbers))

    partner, phases = maximum_matching(neighbours, right)

    pairs = [f"{a} {b}" for b, a in enumerate(partner) if a != FREE]
    print("\n".join([str(len(pairs)), *pairs]))
    print(f"#stat phases={phases}", file=sys.stderr)


if __name__ == "__main__":
    main()
