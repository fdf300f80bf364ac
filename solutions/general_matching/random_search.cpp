/**
 * Description: The popular randomised search without blossoms. A free vertex takes a neighbour,
 *   whose mate then searches in turn; the move is undone if that fails. Neighbours are shuffled at
 *   every visit, and every free vertex gets many tries, in the hope that one of them goes round
 *   each odd cycle the right way.
 * Complexity: O(ROUNDS V E) time, O(V + E) memory.
 * Status: expected WA on odd_chain, although it passes random graphs.
 */
#include <random>
#include <utility>

#include "graph.h"

constexpr int ROUNDS = 50;

Graph graph;
std::vector<int> mate, seen_in;
int searches = 0;
std::mt19937 rng(1);

bool augment(int v) {
    seen_in[v] = searches;
    std::vector<int>& neighbours = graph[v];
    // Unlike std::shuffle, this gives the same order with every compiler.
    for (std::size_t i = 1; i < neighbours.size(); ++i) {
        std::swap(neighbours[i], neighbours[rng() % (i + 1)]);
    }
    for (int w : neighbours) {
        if (mate[w] == FREE) {
            mate[v] = w, mate[w] = v;
            return true;
        }
    }
    for (int w : neighbours) {
        const int evicted = mate[w];
        if (seen_in[evicted] == searches) continue;
        mate[v] = w, mate[w] = v, mate[evicted] = FREE;
        if (augment(evicted)) return true;
        mate[evicted] = w, mate[w] = evicted, mate[v] = FREE;
    }
    return false;
}

int main() {
    graph = read_graph();
    mate.assign(graph.size(), FREE);
    seen_in.resize(graph.size());
    for (int round = 0; round < ROUNDS; ++round) {
        for (int root = 0; root < static_cast<int>(graph.size()); ++root) {
            if (mate[root] == FREE) ++searches, augment(root);
        }
    }
    print(mate);
}
