"""Kadane's algorithm: drop the segment so far whenever its sum is negative. O(n)."""

input()
values = list(map(int, input().split()))
best, total, first = (values[0], 1, 1), 0, 1
for last, value in enumerate(values, 1):
    if total < 0:
        total, first = 0, last
    total += value
    best = max(best, (total, first, last))
print(*best[1:])
