// Hopcroft-Karp on bit rows, from any matching. Both of a phase's searches intersect a row with
// the right vertices that are still of use, so a phase takes O(n^2 / 64) time.
#pragma once
#include "bit_rows.h"

// The right vertices by distance from a free left one, as far as the first free ones. Empty if
// there is no augmenting path.
inline std::vector<Bits> find_levels(const Graph& graph) {
    Bits unseen;
    for (int b = 0; b < graph.right; ++b) unseen.add(b);
    std::vector<int> frontier;
    for (int a = 0; a < graph.left; ++a) {
        if (graph.left_partner[a] == NONE) frontier.push_back(a);
    }
    std::vector<Bits> levels;
    while (!frontier.empty()) {
        Bits reached, free;
        for (int a : frontier) reached.add_all(graph.rows[a]);
        frontier.clear();
        Bits& level = levels.emplace_back();
        bool is_last = false;
        for (int word = 0, b; (b = next_common(reached, unseen, word)) != NONE;) {
            unseen.remove(b), level.add(b);
            if (graph.right_partner[b] == NONE) free.add(b), is_last = true;
            frontier.push_back(graph.right_partner[b]);
        }
        if (is_last) {
            level = free;
            return levels;
        }
    }
    return {};
}

inline bool augment(Graph& graph, std::vector<Bits>& levels, int a, int depth) {
    for (int word = 0, b; (b = next_common(graph.rows[a], levels[depth], word)) != NONE;) {
        levels[depth].remove(b);
        const int next = graph.right_partner[b];
        if (next == NONE || augment(graph, levels, next, depth + 1)) {
            graph.match(a, b);
            return true;
        }
    }
    return false;
}

inline void hopcroft_karp(Graph& graph) {
    int phases = 0;
    for (auto levels = find_levels(graph); !levels.empty(); levels = find_levels(graph), ++phases) {
        for (int a = 0; a < graph.left; ++a) {
            if (graph.left_partner[a] == NONE) augment(graph, levels, a, 0);
        }
    }
    std::fprintf(stderr, "#stat phases=%d\n", phases);
}
