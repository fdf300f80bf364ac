/**
 * Description: Union-find with neither sizes nor path compression. Deliberately slow: its trees
 *   can grow into chains, which every later edge has to climb.
 * Complexity: O(n (n + m)) time, O(n) memory.
 * Status: expected TLE on long_path and star, AC elsewhere.
 */
#include <numeric>

#include "graph.h"

int main() {
    const auto [n, m] = read_pair();
    std::vector<int> parent(n), leader(n);
    std::iota(parent.begin(), parent.end(), 0);
    auto root_of = [&](int v) {
        while (parent[v] != v) v = parent[v];
        return v;
    };
    for (int i = 0; i < m; ++i) {
        const auto [u, v] = read_pair();
        parent[root_of(u)] = root_of(v);
    }
    for (int v = 0; v < n; ++v) leader[v] = root_of(v);
    print(leader);
}
