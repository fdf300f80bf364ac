"""Try every segment. O(n³), and plainly right."""

n = int(input())
values = list(map(int, input().split()))
segments = ((first, last) for last in range(1, n + 1) for first in range(1, last + 1))
print(*max(segments, key=lambda ends: sum(values[ends[0] - 1 : ends[1]])))
