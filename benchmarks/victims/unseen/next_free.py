"""Gives each user the first free number from the one asked for. Input: array."""

input()
taken: set[str] = set()
for value in map(int, input().split()):
    while str(value) in taken:
        value += 1
    taken.add(str(value))
print(len(taken))
