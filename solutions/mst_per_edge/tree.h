// What the solutions share: the input, and Prim's algorithm.
// The best tree through an edge is a minimum one, plus that edge, less the heaviest edge on the
// tree's path between its ends. The solutions differ in how they find that heaviest edge.
#pragma once
#include <algorithm>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <queue>
#include <utility>
#include <vector>

struct Graph {
    struct Edge {
        int u, v, weight;
    };

    int n;
    std::vector<Edge> edges;

    Graph() {
        int m;
        if (std::scanf("%d %d", &n, &m) != 2) std::exit(1);
        edges.resize(m);
        for (auto& [u, v, weight] : edges) {
            if (std::scanf("%d %d %d", &u, &v, &weight) != 3) std::exit(1);
        }
    }
};

// A minimum spanning tree. Its root, vertex 0, is its own parent.
struct Tree {
    std::vector<int> parent, weight, depth;  // The weight is of the edge to the parent.
    long long total = 0;

    explicit Tree(const Graph& graph) : parent(graph.n), weight(graph.n, INT_MAX), depth(graph.n) {
        std::vector<std::vector<std::pair<int, int>>> neighbours(graph.n);
        for (auto [u, v, w] : graph.edges) {
            neighbours[u].push_back({v, w}), neighbours[v].push_back({u, w});
        }
        std::vector<char> joined(graph.n);
        std::priority_queue<std::pair<int, int>> heap;  // Negated weights: the lightest is on top.
        heap.push({weight[0] = 0, 0});
        while (!heap.empty()) {
            const int u = heap.top().second;
            heap.pop();
            if (std::exchange(joined[u], true)) continue;
            total += weight[u];
            for (auto [v, w] : neighbours[u]) {
                if (joined[v] || w >= weight[v]) continue;
                parent[v] = u, weight[v] = w, depth[v] = depth[u] + 1;
                heap.push({-w, v});
            }
        }
    }
};
