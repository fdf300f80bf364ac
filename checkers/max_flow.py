"""Maximum flow: a cut of the same value proves it, and an augmenting path refutes it."""

from typing import NamedTuple

import numpy as np

from checkers._graphs import Numbers, abridged, read_edges, read_network_header, search
from judge.kit import Accepted, Reader, Rejected

MAX_VERTICES = 2000
MAX_EDGES = 20_000
MAX_CAPACITY = 10**9


class Network(NamedTuple):
    n: int
    source: int
    sink: int
    tails: Numbers
    heads: Numbers
    capacities: Numbers


def read_network(input: Reader) -> Network:
    n, m, source, sink = read_network_header(input, MAX_VERTICES, MAX_EDGES)
    return Network(n, source, sink, *read_edges(input, n, m, ("capacity", 1, MAX_CAPACITY)))


def validate(input: Reader) -> None:
    read_network(input)


def check(input: Reader, output: Reader) -> Accepted:
    network = read_network(input)
    n, source, sink, tails, heads, capacities = network
    value, flows = _read_flow(output, network)

    # Arc i follows edge i, and arc m + i runs against it.
    room = np.concatenate([capacities - flows, flows])
    arcs = np.flatnonzero(room)
    starts, ends = np.concatenate([tails, heads])[arcs], np.concatenate([heads, tails])[arcs]
    arrival = search(n, starts, ends, source)
    if sink in arrival:
        path, steps = [sink], []
        while path[-1] != source:
            steps.append(arrival[path[-1]])
            path.append(int(starts[steps[-1]]))
        used = arcs[steps[::-1]]
        amount = int(room[used].min())
        raise Rejected(
            f"F = {value} is not maximum: {amount} more fits along {abridged(path[::-1], ' > ')}",
            {"path": path[::-1], "edges": used % len(flows), "amount": amount},
        )

    inside = np.isin(np.arange(n), list(arrival))
    cut = np.flatnonzero(inside[tails] & ~inside[heads])
    if capacities[cut].sum() != value:
        raise RuntimeError(f"the cut has capacity {capacities[cut].sum()}, but the flow is {value}")
    return Accepted(
        f"F = {value} is maximum: a cut has that capacity",
        {"source_side": np.flatnonzero(inside), "cut_edges": cut},
    )


def _read_flow(output: Reader, network: Network) -> tuple[int, Numbers]:
    """Reject the output unless it is a flow of the value that it claims."""
    n, source, sink, tails, heads, capacities = network
    value = output.int("F", 0, MAX_EDGES * MAX_CAPACITY)
    (flows,) = output.table(len(tails), ("flow", 0, MAX_CAPACITY))
    if (flows > capacities).any():
        edge = int(np.argmax(flows > capacities))
        output.reject(f"flow {flows[edge]} exceeds the capacity {capacities[edge]}", row=edge)

    entering, leaving = np.zeros((2, n), np.int64)
    np.add.at(entering, heads, flows)
    np.add.at(leaving, tails, flows)
    for vertex in np.flatnonzero(entering != leaving):
        if vertex not in (source, sink):
            raise Rejected(f"vertex {vertex} gets {entering[vertex]} but sends {leaving[vertex]}")
    if (sent := leaving[source] - entering[source]) != value:
        raise Rejected(f"F = {value}, but the source sends {sent}")
    return value, flows
