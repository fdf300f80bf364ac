"""Quadratic in the number of distinct values."""

input()
values, seen = list(map(int, input().split())), []
for value in values:
    if value not in seen:
        seen.append(value)
print(sum(values))
