"""Counts a pattern's occurrences by the prefix function. Input: words."""

text, pattern = input(), input()
joined, border = f"{pattern}#{text}", [0]
for letter in joined[1:]:
    k = border[-1]
    while k and joined[k] != letter:
        k = border[k - 1]
    border.append(k + (joined[k] == letter))
print(border.count(len(pattern)))
