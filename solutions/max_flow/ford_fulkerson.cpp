/**
 * Description: Ford-Fulkerson along whichever path a depth-first search meets first. Deliberately
 *   slow: such paths are long and narrow, so their number grows with the capacities.
 * Complexity: O(E F) time for a flow of value F, O(V + E) memory.
 * Status: expected TLE on large networks with large capacities, AC on small ones.
 */
#include "network.h"

bool reach_sink(const Network& network, int v, std::vector<int>& arrival) {
    if (v == network.sink) return true;
    for (int arc : network.leaving[v]) {
        const auto [head, room] = network.arcs[arc];
        if (room == 0 || head == network.source || arrival[head] != NONE) continue;
        arrival[head] = arc;
        if (reach_sink(network, head, arrival)) return true;
    }
    return false;
}

int main() {
    Network network;
    while (true) {
        std::vector<int> arrival(network.n, NONE);
        if (!reach_sink(network, network.source, arrival)) break;
        network.augment(network.trace(arrival));
    }
    network.print();
}
