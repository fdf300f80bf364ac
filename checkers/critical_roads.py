"""The roads on every shortest path: a validator only, as the answer is unique."""

from checkers._graphs import read_edges, read_network_header, search
from judge.kit import Reader, Rejected

MAX_VERTICES = 100_000
MAX_EDGES = 100_000
MAX_LENGTH = 10**6


def validate(input: Reader) -> None:
    n, m, source, sink = read_network_header(input, MAX_VERTICES, MAX_EDGES)
    tails, heads, _ = read_edges(input, n, m, ("w", 1, MAX_LENGTH))
    if sink not in search(n, tails, heads, source):
        raise Rejected(f"no path leads from s = {source} to t = {sink}")
