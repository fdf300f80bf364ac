// The input and output that the solutions share.
#pragma once
#include <cstdio>
#include <cstdlib>
#include <vector>

using Graph = std::vector<std::vector<int>>;  // The neighbours of each vertex.
constexpr int FREE = -1;                      // The mate of an unmatched vertex.

inline Graph read_graph() {
    int n, m;
    if (std::scanf("%d %d", &n, &m) != 2) std::exit(1);
    Graph graph(n);
    for (int u, v; m > 0; --m) {
        if (std::scanf("%d %d", &u, &v) != 2) std::exit(1);
        graph[u].push_back(v);
        graph[v].push_back(u);
    }
    return graph;
}

inline void print(const std::vector<int>& mate) {
    const int n = static_cast<int>(mate.size());
    int size = 0;
    for (int v = 0; v < n; ++v) size += mate[v] > v;
    std::printf("%d\n", size);
    for (int v = 0; v < n; ++v) {
        if (mate[v] > v) std::printf("%d %d\n", v, mate[v]);
    }
}
