/**
 * Description: Prim's tree, then a walk along the tree's path for each edge. Deliberately slow,
 *   although random tests do not show it: their trees are shallow.
 * Complexity: O(n m) time, O(n + m) memory.
 * Status: expected TLE on long_path, AC elsewhere.
 */
#include "tree.h"

int main() {
    const Graph graph;
    const Tree tree(graph);
    for (auto [u, v, weight] : graph.edges) {
        int heaviest = 0;
        for (; u != v; u = tree.parent[u]) {
            if (tree.depth[u] < tree.depth[v]) std::swap(u, v);
            heaviest = std::max(heaviest, tree.weight[u]);
        }
        std::printf("%lld\n", tree.total + weight - heaviest);
    }
}
