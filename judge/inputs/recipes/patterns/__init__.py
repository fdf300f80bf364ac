"""Functions that are copied into stand-alone programs, so they use only each other and `rng`."""

from random import Random

rng = Random(0)  # Each program has its own.
