// What the solutions share: one maximum matching, and its residual graph.
#pragma once
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <utility>
#include <vector>

constexpr int NONE = -1;
using Digraph = std::vector<std::vector<int>>;

// Reads the graph and matches it. Right vertices are numbered after the left ones.
struct Matched {
    int left, right;
    std::vector<std::pair<int, int>> edges;
    Digraph neighbours;
    std::vector<int> partner;

    Matched() {
        int m;
        if (std::scanf("%d %d %d", &left, &right, &m) != 3) std::exit(1);
        edges.resize(m);
        neighbours.resize(left + right);
        for (auto& [a, b] : edges) {
            if (std::scanf("%d %d", &a, &b) != 2) std::exit(1);
            b += left;
            neighbours[a].push_back(b), neighbours[b].push_back(a);
        }
        partner.assign(left + right, NONE);
        while (phase()) {}
    }

    // Matched edges point left, and the others right.
    Digraph residual() const {
        Digraph graph(left + right);
        for (auto [a, b] : edges) partner[a] == b ? graph[b].push_back(a) : graph[a].push_back(b);
        return graph;
    }

    // An edge can change sides exactly when it is on a cycle.
    void print(const std::vector<int>& component) const {
        for (auto [a, b] : edges) {
            std::puts(component[a] == component[b] ? "some" : partner[a] == b ? "every" : "none");
        }
    }

private:
    std::vector<int> level;

    // Dinitz with no network: level the left vertices, then augment along the levels.
    bool phase() {
        level.assign(left, NONE);
        std::vector<int> queue;
        for (int a = 0; a < left; ++a) {
            if (partner[a] == NONE) level[a] = 0, queue.push_back(a);
        }
        const std::size_t roots = queue.size();
        for (std::size_t i = 0; i < queue.size(); ++i) {
            for (int b : neighbours[queue[i]]) {
                if (partner[b] == NONE || level[partner[b]] != NONE) continue;
                level[partner[b]] = level[queue[i]] + 1;
                queue.push_back(partner[b]);
            }
        }
        bool grew = false;
        for (std::size_t i = 0; i < roots; ++i) grew |= augment(queue[i]);
        return grew;
    }

    bool augment(int a) {
        const int next_level = std::exchange(level[a], NONE) + 1;
        for (int b : neighbours[a]) {
            if (partner[b] == NONE || (level[partner[b]] == next_level && augment(partner[b]))) {
                partner[a] = b, partner[b] = a;
                return true;
            }
        }
        return false;
    }
};

// Tarjan's algorithm. Each strongly connected component is named for one of its vertices.
inline std::vector<int> strong_components(const Digraph& graph) {
    std::vector<int> component(graph.size(), NONE), order(graph.size(), NONE), open;
    int clock = 0;
    auto lowest_reached = [&](auto& self, int v) -> int {
        if (order[v] != NONE) return order[v];
        int low = order[v] = clock++;
        open.push_back(v);
        for (int w : graph[v]) {
            if (component[w] == NONE) low = std::min(low, self(self, w));
        }
        while (low == order[v] && component[v] == NONE) component[open.back()] = v, open.pop_back();
        return low;
    };
    for (std::size_t v = 0; v < graph.size(); ++v) lowest_reached(lowest_reached, v);
    return component;
}
