/**
 * Description: Prim's tree, then binary lifting: each vertex knows its ancestor 2^k steps up and
 *   the heaviest edge on the way, so any path is O(log n) jumps.
 * Complexity: O(m log n) time, O(n log n + m) memory.
 * Status: expected AC everywhere; tested against a list of all spanning trees of small graphs.
 */
#include "tree.h"

struct Jump {
    int to, heaviest;
};

int main() {
    const Graph graph;
    const Tree tree(graph);
    const int height = *std::max_element(tree.depth.begin(), tree.depth.end());
    int levels = 1;
    while (height >> levels) ++levels;

    std::vector jumps(levels, std::vector<Jump>(graph.n));
    for (int v = 0; v < graph.n; ++v) jumps[0][v] = {tree.parent[v], tree.weight[v]};
    for (int k = 1; k < levels; ++k) {
        for (int v = 0; v < graph.n; ++v) {
            const Jump first = jumps[k - 1][v], second = jumps[k - 1][first.to];
            jumps[k][v] = {second.to, std::max(first.heaviest, second.heaviest)};
        }
    }

    for (auto [u, v, weight] : graph.edges) {
        int heaviest = 0;
        auto lift = [&](int& vertex, int k) {
            heaviest = std::max(heaviest, jumps[k][vertex].heaviest);
            vertex = jumps[k][vertex].to;
        };
        if (tree.depth[u] < tree.depth[v]) std::swap(u, v);
        for (int gap = tree.depth[u] - tree.depth[v], k = 0; gap >> k; ++k) {
            if (gap >> k & 1) lift(u, k);
        }
        if (u != v) {
            for (int k = levels - 1; k >= 0; --k) {
                if (jumps[k][u].to != jumps[k][v].to) lift(u, k), lift(v, k);
            }
            lift(u, 0), lift(v, 0);
        }
        std::printf("%lld\n", tree.total + weight - heaviest);
    }
}
