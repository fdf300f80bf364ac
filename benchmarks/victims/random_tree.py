"""Usage: random_tree.py SEED N. Prints the parents of vertices 2 to N."""

import random
import sys

seed, n = map(int, sys.argv[1:])
random.seed(seed)
print(n)
print(*(random.randint(1, child - 1) for child in range(2, n + 1)))
