"""Removes equal neighbours from a string, in passes, until none are left. Input: string."""

import re

word, removed = input(), 1
while removed:
    word, removed = re.subn(r"(.)\1", "", word)
print(len(word))
