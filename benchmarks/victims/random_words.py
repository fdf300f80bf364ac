"""Usage: random_words.py SEED LENGTH..."""

import random
import string
import sys

seed, *lengths = map(int, sys.argv[1:])
random.seed(seed)
for length in lengths:
    print("".join(random.choices(string.ascii_lowercase, k=length)))
