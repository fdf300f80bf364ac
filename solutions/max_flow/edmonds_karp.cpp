/**
 * Description: Edmonds-Karp: a breadth-first search for every augmenting path.
 * Complexity: O(V E^2) time, O(V + E) memory.
 * Status: expected TLE on zadeh, which comes close to that bound; AC elsewhere.
 */
#include "network.h"

bool augment_shortest(Network& network) {
    std::vector<int> arrival(network.n, NONE), queue{network.source};
    for (std::size_t i = 0; i < queue.size(); ++i) {
        for (int arc : network.leaving[queue[i]]) {
            const auto [head, room] = network.arcs[arc];
            if (room == 0 || head == network.source || arrival[head] != NONE) continue;
            arrival[head] = arc;
            if (head == network.sink) {
                network.augment(network.trace(arrival));
                return true;
            }
            queue.push_back(head);
        }
    }
    return false;
}

int main() {
    Network network;
    while (augment_shortest(network)) {}
    network.print();
}
