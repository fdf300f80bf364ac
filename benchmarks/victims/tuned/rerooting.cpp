// Heights for every root, with a memo for each directed edge that scans all the other edges.
// Input: tree.
#include <algorithm>
#include <cstdio>
#include <vector>

struct Edge {
    int to, height;
};
std::vector<Edge> next[200001];

int height(int v, int from) {
    int best = 0;
    for (Edge& edge : next[v]) {
        if (edge.to == from) continue;
        if (!edge.height) edge.height = 1 + height(edge.to, v);
        best = std::max(best, edge.height);
    }
    return best;
}

int main() {
    int n, u, v;
    if (std::scanf("%d", &n) != 1) return 1;
    while (std::scanf("%d %d", &u, &v) == 2) next[u].push_back({v, 0}), next[v].push_back({u, 0});
    for (v = 1; v <= n; ++v) std::printf("%d\n", height(v, 0));
}
