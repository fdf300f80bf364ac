"""Kuhn's algorithm with the visited marks cleared once per phase, as in blocking_kuhn.cpp.

Complexity: O(V E) time, O(V + E) memory.
Status: correct, but expected TLE wherever it needs hundreds of phases, many_paths included.
"""

from __future__ import annotations

import sys
from array import array

FREE = -1


def augment(
    root: int, neighbours: list[array[int]], partner: array[int], visited: list[bool]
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
            if not visited[a]:
                visited[a] = True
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
        visited = [False] * len(neighbours)
        still_free = [a for a in free_left if not augment(a, neighbours, partner, visited)]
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
