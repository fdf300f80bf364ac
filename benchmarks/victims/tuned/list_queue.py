"""Keeps the rising suffix minima in a list, and adds to its front. Input: array."""

input()
minima: list[int] = []
total = 0
for value in map(int, input().split()):
    while minima and minima[0] > value:
        minima.pop(0)
    minima.insert(0, value)
    total += len(minima)
print(total)
