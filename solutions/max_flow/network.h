// The residual network that the solutions share, with its input and output.
#pragma once
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <vector>

constexpr int NONE = -1;

struct Network {
    struct Arc {
        int head, room;
    };

    int n, source, sink;
    std::vector<Arc> arcs;                  // Arc 2i follows edge i, and 2i + 1 runs against it.
    std::vector<std::vector<int>> leaving;  // The arcs out of each vertex.
    long long value = 0;
    int augmentations = 0;

    Network() {
        int m;
        if (std::scanf("%d %d %d %d", &n, &m, &source, &sink) != 4) std::exit(1);
        leaving.resize(n);
        for (int i = 0; i < m; ++i) {
            int u, v, capacity;
            if (std::scanf("%d %d %d", &u, &v, &capacity) != 3) std::exit(1);
            leaving[u].push_back(2 * i), arcs.push_back({v, capacity});
            leaving[v].push_back(2 * i + 1), arcs.push_back({u, 0});
        }
    }

    int tail(int arc) const { return arcs[arc ^ 1].head; }

    // Sends all that fits along the arcs of a path, given in any order.
    void augment(const std::vector<int>& path) {
        int amount = arcs[path[0]].room;
        for (int arc : path) amount = std::min(amount, arcs[arc].room);
        for (int arc : path) arcs[arc].room -= amount, arcs[arc ^ 1].room += amount;
        value += amount;
        ++augmentations;
    }

    // The path to the sink, from the arc by which a search reached each vertex.
    std::vector<int> trace(const std::vector<int>& arrival) const {
        std::vector<int> path;
        for (int v = sink; v != source; v = tail(arrival[v])) path.push_back(arrival[v]);
        return path;
    }

    void print() const {
        std::printf("%lld\n", value);
        for (std::size_t arc = 1; arc < arcs.size(); arc += 2) std::printf("%d\n", arcs[arc].room);
        std::fprintf(stderr, "#stat augmentations=%d\n", augmentations);
    }
};
