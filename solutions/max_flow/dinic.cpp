/**
 * Description: Dinic's algorithm with no recursion. A phase levels the network by a breadth-first
 *   search, then saturates every shortest path, never trying an arc again once it has failed.
 * Complexity: O(V^2 E) time, O(V + E) memory.
 * Status: expected AC everywhere.
 */
#include "network.h"

std::vector<int> levels(const Network& network) {
    std::vector<int> level(network.n, NONE), queue{network.source};
    level[network.source] = 0;
    for (std::size_t i = 0; i < queue.size(); ++i) {
        for (int arc : network.leaving[queue[i]]) {
            const auto [head, room] = network.arcs[arc];
            if (room > 0 && level[head] == NONE) {
                level[head] = level[queue[i]] + 1;
                queue.push_back(head);
            }
        }
    }
    return level;
}

void block(Network& network, const std::vector<int>& level) {
    std::vector<std::size_t> current(network.n);
    std::vector<int> path;
    while (true) {
        const int v = path.empty() ? network.source : network.arcs[path.back()].head;
        if (v == network.sink) {
            network.augment(path);
            auto is_full = [&](int arc) { return network.arcs[arc].room == 0; };
            path.erase(std::find_if(path.begin(), path.end(), is_full), path.end());
        } else if (current[v] < network.leaving[v].size()) {
            const int arc = network.leaving[v][current[v]];
            const auto [head, room] = network.arcs[arc];
            if (room > 0 && level[head] == level[v] + 1) {
                path.push_back(arc);
            } else {
                ++current[v];
            }
        } else if (path.empty()) {
            return;
        } else {
            ++current[network.tail(path.back())];
            path.pop_back();
        }
    }
}

int main() {
    Network network;
    for (auto level = levels(network); level[network.sink] != NONE; level = levels(network)) {
        block(network, level);
    }
    network.print();
}
