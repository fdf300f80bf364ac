// Relaxes all edges, again and again, until nothing changes. Input: graph.
#include <cstdio>
#include <vector>

struct Edge {
    int u, v, weight;
};

int main() {
    int n, m;
    if (std::scanf("%d %d", &n, &m) != 2) return 1;
    std::vector<Edge> edges(m);
    for (auto& [u, v, weight] : edges) std::scanf("%d %d %d", &u, &v, &weight);
    std::vector<long long> far(n + 1, 1e18);
    far[1] = 0;
    for (bool changed = true; changed;) {
        changed = false;
        for (auto [u, v, weight] : edges) {
            if (far[u] + weight < far[v]) far[v] = far[u] + weight, changed = true;
            if (far[v] + weight < far[u]) far[u] = far[v] + weight, changed = true;
        }
    }
    std::printf("%lld\n", far[n]);
}
