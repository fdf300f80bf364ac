/**
 * Description: One maximum matching, then the strongly connected components of its residual
 *   network. Two maximum matchings differ by alternating cycles, and by even paths from a free
 *   vertex. The source and the sink close those paths into cycles as well.
 * Complexity: one matching, then O(V + E) time; O(V + E) memory.
 * Status: expected AC everywhere; tested against a list of all matchings of small graphs.
 */
#include "residual.h"

int main() {
    const Matched matched;
    Digraph graph = matched.residual();
    const int source = matched.left + matched.right, sink = source + 1;
    graph.resize(sink + 1);
    for (int a = 0; a < matched.left; ++a) {
        matched.partner[a] == NONE ? graph[source].push_back(a) : graph[a].push_back(source);
    }
    for (int b = matched.left; b < source; ++b) {
        matched.partner[b] == NONE ? graph[b].push_back(sink) : graph[sink].push_back(b);
    }
    matched.print(strong_components(graph));
}
