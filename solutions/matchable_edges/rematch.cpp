/**
 * Description: For each edge, forbids it if it is matched and forces it if not, then tries to
 *   repair the matching from the vertices that lost their partners. Deliberately slow.
 * Complexity: O(E (V + E)) time, O(V + E) memory.
 * Status: expected AC on small graphs, TLE on large ones.
 */
#include "residual.h"

const Matched matched;
const std::vector<int>& partner = matched.partner;

// Whether a vertex that lost its partner can find another, once edge (a, b) has changed sides.
bool can_repair(int start, int a, int b) {
    const bool forced = partner[a] != b;
    auto is_free = [&](int v) { return partner[v] == NONE || partner[v] == a || partner[v] == b; };
    std::vector<char> seen(partner.size());
    if (forced) seen[a] = seen[b] = true;
    std::vector<int> queue{start};
    for (std::size_t i = 0; i < queue.size(); ++i) {
        for (int v : matched.neighbours[queue[i]]) {
            if (seen[v] || v == partner[queue[i]]) continue;
            if (is_free(v)) return true;
            seen[v] = true;
            queue.push_back(partner[v]);
        }
    }
    return false;
}

int main() {
    for (auto [a, b] : matched.edges) {
        const bool optional = partner[a] == NONE || partner[b] == NONE ||
                              can_repair(partner[a], a, b) || can_repair(partner[b], a, b);
        std::puts(optional ? "some" : partner[a] == b ? "every" : "none");
    }
}
