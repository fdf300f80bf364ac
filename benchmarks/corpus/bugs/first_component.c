/**
 * Task: whether a graph is bipartite.
 * Bug: only vertex 1's component is coloured.
 * Format: graph
 * Samples: 4 4 / 1 2 / 2 3 / 3 4 / 4 1 | 3 3 / 1 2 / 2 3 / 1 3 | 5 2 / 1 2 / 4 5
 * Minimal: 4 3 / 2 3 / 3 4 / 2 4
 */
#include "common.h"

static int colour[MAX];

static int paint(int v, int wanted) {
    if (colour[v]) return colour[v] == wanted;
    colour[v] = wanted;
    for (int u = 1; u < MAX; u++)
        if (weight[v][u] && !paint(u, -wanted)) return 0;
    return 1;
}

int main(void) {
    int n = next(), bipartite = 1;
    read_edges(next());
    for (int v = 1; v <= (FIXED ? n : 1); v++) bipartite &= colour[v] || paint(v, 1);
    print(bipartite);
}
