/**
 * Description: Hopcroft-Karp on adjacency lists, which looks at millions of edges in every phase.
 * Complexity: O(m sqrt n) time, O(n^2 / 64 + m) memory.
 * Status: expected AC everywhere, but far behind where a dense graph needs many phases.
 */
#include "bit_rows.h"

Graph graph;
std::vector<std::vector<std::uint16_t>> neighbours(graph.left);
std::vector<int> level;  // Of each left vertex: steps from a free one.
int last_level;          // Where the shortest augmenting paths end.

// Returns whether there is an augmenting path.
bool assign_levels() {
    level.assign(graph.left, NONE);
    std::vector<int> queue;
    for (int a = 0; a < graph.left; ++a) {
        if (graph.left_partner[a] == NONE) level[a] = 0, queue.push_back(a);
    }
    for (std::size_t i = 0; i < queue.size(); ++i) {
        last_level = level[queue[i]];
        for (int b : neighbours[queue[i]]) {
            const int next = graph.right_partner[b];
            if (next == NONE) return true;
            if (level[next] == NONE) level[next] = last_level + 1, queue.push_back(next);
        }
    }
    return false;
}

// A vertex is marked as visited by taking away its level.
bool augment(int a, int depth) {
    level[a] = NONE;
    for (int b : neighbours[a]) {
        const int next = graph.right_partner[b];
        if (next == NONE ||
            (depth < last_level && level[next] == depth + 1 && augment(next, depth + 1))) {
            graph.match(a, b);
            return true;
        }
    }
    return false;
}

int main() {
    for (int a = 0; a < graph.left; ++a) {
        for (int word = 0; word < WORDS; ++word) {
            for (auto bits = graph.rows[a].words[word]; bits; bits &= bits - 1) {
                neighbours[a].push_back(64 * word + __builtin_ctzll(bits));
            }
        }
    }
    int phases = 0;
    for (; assign_levels(); ++phases) {
        for (int a = 0; a < graph.left; ++a) {
            if (graph.left_partner[a] == NONE) augment(a, 0);
        }
    }
    graph.print();
    std::fprintf(stderr, "#stat phases=%d\n", phases);
}
