"""Each entry against its victim, by a count that the real runtime gives."""

import heapq
import subprocess
import sys
from collections import deque
from random import Random

import pytest

from judge.inputs.recipes.patterns.columns import uniform
from judge.inputs.recipes.rules import entries

HIGH = 10**9
# Python shows no probes. But a key takes a freed slot only if its own probes pass that slot, and
# keys with equal hashes are compared in the order of the probes.
PROBES = """
import sys
class Key:
    compared = 0
    def __init__(self, value): self.value = value
    def __hash__(self): return hash(self.value)
    def __eq__(self, other):
        Key.compared += 1
        return self is other
table = {"dict": dict, "set": set}[sys.argv[1]]()
add, remove = (table.add, table.remove) if sys.argv[1] == "set" else (table.setdefault, table.pop)
*others, last = map(Key, dict.fromkeys(map(int, input().split())))
for key in (*others, last): add(key)
for key in others[-200:]: remove(key)
for _ in range(200): add(Key(last.value))
Key.compared = 0
assert last in table
print(Key.compared + 1)
"""
LIBSTDCXX = """
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <unordered_set>
#include <vector>
int main(int, char** argv) {
    std::vector<long> keys;
    std::unordered_set<long> table;
    if (std::atoi(argv[2])) table.reserve(std::atoi(argv[2]));
    for (long key; std::scanf("%ld", &key) == 1;) {
        keys.push_back(key + (*argv[1] == '+' && keys.size() ? keys.back() : 0));
        table.insert(keys.back());
    }
    long compared = 0, fullest = table.bucket_size(table.bucket(keys[0]));
    std::sort(keys.begin(), keys.end(), [&](long a, long b) { return ++compared, a < b; });
    std::printf("%ld", *argv[1] == '<' ? compared : fullest);
}
"""
BUCKETS = """
import java.util.*;
class Buckets {
    public static void main(String[] names) throws Exception {
        Scanner in = new Scanner(System.in);
        for (Map<Integer, Integer> map : List.<Map<Integer, Integer>>of(
                new HashMap<>(), new HashMap<>(), new Hashtable<>(), new Hashtable<>())) {
            for (String key : in.nextLine().split(" ")) map.put(Integer.valueOf(key), 0);
            var table = map.getClass().getDeclaredField("table");
            table.setAccessible(true);
            long used = Arrays.stream((Object[]) table.get(map)).filter(Objects::nonNull).count();
            System.out.println(map.size() / used);
        }
    }
}
"""


def entry(name, *arguments, **settings):
    return list(getattr(entries()[name], name)(*arguments, **settings))


def counts(argv, *columns):
    lines = "".join(" ".join(map(str, column)) + "\n" for column in columns)
    return list(map(int, subprocess.check_output(argv, input=lines, text=True).split()))


@pytest.mark.parametrize("high", [200_000, HIGH])
@pytest.mark.parametrize(
    ("name", "python", "table"),
    [
        ("cpython_dict", sys.executable, "dict"),
        ("cpython_set", sys.executable, "set"),
        ("pypy_dict", "pypy3", "dict"),
        ("pypy_dict", "pypy3", "set"),
    ],
)
def test_pythons_tables(needs, name, python, table, high):
    needs(python)
    argv = [python, "-S", "-c", PROBES, table]
    (attacked,), (usual,) = (
        counts(argv, keys) for keys in (entry(name, 3200, 1, high), uniform(1600, 1, high))
    )
    assert attacked > 100 > 10 > usual


def test_libstdcxx(tmp_path):
    program = tmp_path / "a"
    subprocess.run(["g++", "-xc++", "-", "-o", program], input=LIBSTDCXX, text=True, check=True)

    def count(keys, how="=", reserved=0):
        return counts([program, how, str(reserved)], keys)[0]

    plain = uniform(2000, 1, HIGH)
    assert count(plain) < 10
    assert count(entry("libstdcxx_buckets", 2000, 1, HIGH)) == 2000
    assert count(entry("libstdcxx_buckets", 2000, 1, 10**6)) > 800
    assert count(entry("libstdcxx_buckets", 1109, 1, 10**4, sums=True), "+") == 1109
    for reserved, settings in zip(
        (100_000, 200_000), entries()["libstdcxx_buckets"].SETTINGS[:2], strict=True
    ):
        assert count(entry("libstdcxx_buckets", 2000, 1, HIGH, **settings), "=", reserved) == 2000
    assert count(entry("libstdcxx_sort", 2000, 1, HIGH), "<") > 2 * count(plain, "<")


def test_javas_tables(needs, tmp_path):
    needs("java")
    (tmp_path / "Buckets.java").write_text(BUCKETS)
    argv = ["java", "--add-opens=java.base/java.util=ALL-UNNAMED", tmp_path / "Buckets.java"]
    plain = uniform(2000, 1, HIGH)
    hash_map, hashtable = (
        entry(name, 2000, 1, HIGH) for name in ("java_hash_map", "java_hashtable")
    )
    assert counts(argv, hash_map, plain, hashtable, plain) == [2000, 1, 2000, 1]


def partitioned(cells, pivot_of):
    """By Hoare's quicksort: how many cells in all."""
    total, spans = 0, [(0, len(cells) - 1)]
    while spans:
        left, right = i, j = spans.pop()
        pivot, total = pivot_of(cells, left, right), total + right - left + 1
        while i <= j:
            while cells[i] < pivot:
                i += 1
            while cells[j] > pivot:
                j -= 1
            if i <= j:
                cells[i], cells[j], i, j = cells[j], cells[i], i + 1, j - 1
        spans += [(a, b) for a, b in ((left, j), (i, right)) if a < b]
    return total


@pytest.mark.parametrize(
    ("name", "settings", "pivot_of"),
    [
        ("middle_pivot", {}, lambda cells, a, b: cells[(a + b) // 2]),
        ("middle_pivot", {"upper": True}, lambda cells, a, b: cells[(a + b + 1) // 2]),
        ("median_of_three", {}, lambda c, a, b: sorted((c[a], c[(a + b + 1) // 2], c[b]))[1]),
    ],
)
def test_quicksorts(name, settings, pivot_of):
    attacked = partitioned(entry(name, 1000, 1, HIGH, **settings), pivot_of)
    assert attacked > 10 * partitioned(uniform(1000, 1, HIGH), pivot_of)


def scanned(edges, order):
    """By a search from vertex 0 that puts a vertex back whenever its distance falls."""
    arcs, distance, waiting, total = {}, {0: 0}, deque([0]), 0
    for u, v, weight in edges:
        arcs.setdefault(u, []).append((v, weight))
        arcs.setdefault(v, []).append((u, weight))
    heap = [(0, 0)]
    while (heap if order in ("nearest", "farthest") else waiting) and total < 100_000:
        u = waiting.popleft() if order == "queue" else heapq.heappop(heap)[1]
        for v, weight in arcs[u]:
            total += 1
            if distance[u] + weight < distance.get(v, 10**18):
                distance[v] = distance[u] + weight
                heapq.heappush(heap, (distance[v] * (-1 if order == "farthest" else 1), v))
                waiting.extend([v] * (order == "queue" and v not in waiting))
    return total


@pytest.mark.parametrize(
    ("name", "order"),
    [("spfa_grid", "queue"), ("stale_hub", "nearest"), ("doubling_detours", "farthest")],
)
def test_shortest_paths(name, order):
    edges, rng = entry(name, 2000, 4000, 1, HIGH), Random(1)
    assert scanned(edges, order) >= 100_000
    if order != "farthest":  # That is slow on most graphs. The others need the shape.
        plain = [(rng.randrange(v), v, rng.randint(1, HIGH)) for v in [*range(1, 2000)] * 2]
        assert scanned(plain, order) < 25_000
    else:
        assert scanned([(u, v, 1) for u, v, _ in edges], order) < 25_000
