// Dijkstra's algorithm. Input: graph.
#include <cstdio>
#include <queue>
#include <vector>

int main() {
    int n, m, u, v, w;
    if (std::scanf("%d %d", &n, &m) != 2) return 1;
    std::vector<std::vector<std::pair<int, int>>> next(n + 1);
    while (m-- && std::scanf("%d %d %d", &u, &v, &w) == 3) {
        next[u].push_back({v, w});
        next[v].push_back({u, w});
    }
    std::vector<long long> distance(n + 1, 1e18);
    std::priority_queue<std::pair<long long, int>> heap;
    for (heap.push({distance[1] = 0, 1}); !heap.empty();) {
        u = heap.top().second;
        const bool is_stale = -heap.top().first > distance[u];
        heap.pop();
        if (is_stale) continue;
        for (auto [to, length] : next[u]) {
            if (distance[u] + length >= distance[to]) continue;
            distance[to] = distance[u] + length;
            heap.push({-distance[to], to});
        }
    }
    std::printf("%lld\n", distance[n]);
}
