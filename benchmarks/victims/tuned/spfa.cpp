// Shortest paths by Bellman-Ford with a queue. Input: graph.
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
    std::vector<char> waits(n + 1);
    std::queue<int> queue({1});
    for (distance[1] = 0; !queue.empty(); queue.pop()) {
        waits[u = queue.front()] = false;
        for (auto [to, length] : next[u]) {
            if (distance[u] + length >= distance[to]) continue;
            distance[to] = distance[u] + length;
            if (!waits[to]) waits[to] = true, queue.push(to);
        }
    }
    std::printf("%lld\n", distance[n]);
}
