/**
 * Description: Kruskal's algorithm on a union-find that never compresses, so each link keeps the
 *   weight at which it was made. The heaviest edge between two vertices is the one that first
 *   joined them, and union by size leaves only O(log n) links to climb.
 * Complexity: O(m log m) time, O(n + m) memory.
 * Status: expected AC everywhere.
 */
#include "tree.h"

constexpr int ROOT = -1;

int main() {
    const Graph graph;
    std::vector<int> parent(graph.n, ROOT), size(graph.n, 1), linked_at(graph.n, INT_MAX);
    auto root_of = [&](int v) {
        while (parent[v] != ROOT) v = parent[v];
        return v;
    };

    auto sorted = graph.edges;
    std::sort(sorted.begin(), sorted.end(), [](auto a, auto b) { return a.weight < b.weight; });
    long long total = 0;
    for (auto [u, v, weight] : sorted) {
        u = root_of(u), v = root_of(v);
        if (u == v) continue;
        if (size[u] > size[v]) std::swap(u, v);
        parent[u] = v, linked_at[u] = weight, size[v] += size[u];
        total += weight;
    }

    for (auto [u, v, weight] : graph.edges) {
        int heaviest = 0;
        // Sizes grow towards the root, so the smaller of two vertices is not above the other.
        for (; u != v; u = parent[u]) {
            if (size[u] > size[v]) std::swap(u, v);
            heaviest = std::max(heaviest, linked_at[u]);
        }
        std::printf("%lld\n", total + weight - heaviest);
    }
}
