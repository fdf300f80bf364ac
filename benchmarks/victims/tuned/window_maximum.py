"""Looks through the window again whenever its maximum leaves. Input: window."""

n, k = map(int, input().split())
a = list(map(int, input().split()))
total = best = max(a[:k])
for i in range(k, n):
    if a[i] >= best:
        best = a[i]
    elif a[i - k] == best:
        best = max(a[i - k + 1 : i + 1])
    total += best
print(total)
