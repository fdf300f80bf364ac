"""Counts a pattern's occurrences by trying every place: quadratic when both repeat a letter.

Input: words.
"""

text, pattern = input(), input()
found = 0
for start in range(len(text) - len(pattern) + 1):
    matched = 0
    while matched < len(pattern) and text[start + matched] == pattern[matched]:
        matched += 1
    found += matched == len(pattern)
print(found)
