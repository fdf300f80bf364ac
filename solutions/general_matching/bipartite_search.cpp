/**
 * Description: Kuhn's search for bipartite graphs, used as if odd cycles did not matter. It enters
 *   a matched edge once, from whichever end it meets first. In an odd cycle both ends can be
 *   reached, and the augmenting path may need the other.
 * Complexity: O(V E) time, O(V + E) memory.
 * Status: expected WA; it prints a matching, but not always a maximum one.
 */
#include "graph.h"

Graph graph;
std::vector<int> mate, seen_from;

bool augment(int v, int root) {
    seen_from[v] = root;
    for (int w : graph[v]) {
        if (seen_from[w] == root) continue;
        seen_from[w] = root;
        if (mate[w] == FREE || augment(mate[w], root)) {
            mate[v] = w, mate[w] = v;
            return true;
        }
    }
    return false;
}

int main() {
    graph = read_graph();
    mate.assign(graph.size(), FREE);
    seen_from = mate;
    for (int root = 0; root < static_cast<int>(graph.size()); ++root) {
        if (mate[root] == FREE) augment(root, root);
    }
    print(mate);
}
