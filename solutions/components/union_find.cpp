/**
 * Description: Union-find with sizes and path halving. It joins edges as it reads them, and so
 *   never stores the graph.
 * Complexity: O((n + m) alpha(n)) time, O(n) memory.
 * Status: expected AC everywhere, under any stack limit.
 */
#include <numeric>

#include "graph.h"

int main() {
    const auto [n, m] = read_pair();
    std::vector<int> parent(n), size(n, 1);
    std::iota(parent.begin(), parent.end(), 0);
    auto root_of = [&](int v) {
        while (parent[v] != v) v = parent[v] = parent[parent[v]];
        return v;
    };
    for (int i = 0; i < m; ++i) {
        auto [u, v] = read_pair();
        u = root_of(u), v = root_of(v);
        if (u == v) continue;
        if (size[u] > size[v]) std::swap(u, v);
        parent[u] = v, size[v] += size[u];
    }
    for (int v = 0; v < n; ++v) parent[v] = root_of(v);
    print(parent);
}
