/**
 * Description: Hopcroft-Karp that scans 64 edges at a time; see bitset_phases.h.
 * Complexity: O(n^2.5 / 64) time, O(n^2 / 64) memory.
 * Status: expected AC everywhere.
 */
#include "bitset_phases.h"

int main() {
    Graph graph;
    hopcroft_karp(graph);
    graph.print();
}
