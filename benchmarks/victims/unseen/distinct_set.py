"""Counts distinct numbers with a set of plain integers. Input: array."""

input()
print(len(set(map(int, input().split()))))
