"""Counts equal pairs with a Counter of plain integers. Input: array."""

from collections import Counter

input()
print(sum(k * (k - 1) // 2 for k in Counter(map(int, input().split())).values()))
