from typing import Annotated

from judge.kit import Param, Random, generator


@generator
def uniform(
    rng: Random,
    n: Annotated[int, Param("length", low=1, high=100_000, size=True)] = 100_000,
    limit: Annotated[int, Param("largest magnitude", low=1, high=10**9)] = 10**9,
    negative: Annotated[bool, Param("no value above -1")] = False,
) -> str:
    """Independent values. All negative, they defeat a search that starts from an empty segment."""
    values = rng.integers(-limit, -1 if negative else limit, n)
    return f"{n}\n{' '.join(map(str, values))}\n"
