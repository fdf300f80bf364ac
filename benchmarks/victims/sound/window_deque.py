"""The maxima of all windows, from a falling deque. Input: window."""

from collections import deque

n, k = map(int, input().split())
a = list(map(int, input().split()))
total, falling = 0, deque[int]()
for i, value in enumerate(a):
    while falling and a[falling[-1]] <= value:
        falling.pop()
    falling.append(i)
    if falling[0] <= i - k:
        falling.popleft()
    total += a[falling[0]] * (i >= k - 1)
print(total)
