/**
 * Description: Always augments along the path that can carry most, found as Dijkstra would find a
 *   shortest one. Each takes at least 1/E of the flow that is still missing.
 * Complexity: O(E log F) searches of O(E log V) time for a flow of value F, O(V + E) memory.
 * Status: expected AC everywhere.
 */
#include <climits>
#include <queue>

#include "network.h"

bool augment_fattest(Network& network) {
    std::vector<int> width(network.n), arrival(network.n, NONE);
    std::priority_queue<std::pair<int, int>> heap;
    heap.push({width[network.source] = INT_MAX, network.source});
    while (!heap.empty()) {
        const auto [carried, v] = heap.top();
        heap.pop();
        if (carried < width[v]) continue;
        for (int arc : network.leaving[v]) {
            const auto [head, room] = network.arcs[arc];
            if (std::min(carried, room) <= width[head]) continue;
            width[head] = std::min(carried, room);
            arrival[head] = arc;
            heap.push({width[head], head});
        }
        if (width[network.sink] >= carried) break;  // Nothing left in the heap is wider.
    }
    if (arrival[network.sink] == NONE) return false;
    network.augment(network.trace(arrival));
    return true;
}

int main() {
    Network network;
    while (augment_fattest(network)) {}
    network.print();
}
