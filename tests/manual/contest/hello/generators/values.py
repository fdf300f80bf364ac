import random
import sys

random.seed(sys.argv[1])
print(3)
print(*random.sample(range(1, 100), 3))
