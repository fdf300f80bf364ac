"""What a problem's generators and checkers are written with; see docs/kit.md.

Importing the kit loads neither numpy nor the engine. The bulk methods load numpy when first used.
"""

from judge.kit import shapes
from judge.kit.generation import Generator, generator
from judge.kit.outcomes import Accepted, Rejected
from judge.kit.parameters import Param
from judge.kit.randomness import Random
from judge.kit.reader import Reader

__all__ = ["Accepted", "Generator", "Param", "Random", "Reader", "Rejected", "generator", "shapes"]
