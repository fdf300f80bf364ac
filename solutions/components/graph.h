// The input and output that the solutions share.
#pragma once
#include <cstdio>
#include <cstdlib>
#include <utility>
#include <vector>

constexpr int UNSEEN = -1;

inline std::pair<int, int> read_pair() {
    int first, second;
    if (std::scanf("%d %d", &first, &second) != 2) std::exit(1);
    return {first, second};
}

inline std::vector<std::vector<int>> read_neighbours() {
    const auto [n, m] = read_pair();
    std::vector<std::vector<int>> neighbours(n);
    for (int i = 0; i < m; ++i) {
        const auto [u, v] = read_pair();
        neighbours[u].push_back(v), neighbours[v].push_back(u);
    }
    return neighbours;
}

// Takes for each vertex one vertex that stands for its component, and numbers those from 0.
inline void print(const std::vector<int>& leader) {
    std::vector<int> number(leader.size(), UNSEEN);
    int count = 0;
    for (int v : leader) {
        if (number[v] == UNSEEN) number[v] = count++;
    }
    std::printf("%d\n", count);
    for (int v : leader) std::printf("%d\n", number[v]);
}
