/**
 * Task: a tree's diameter.
 * Bug: it searches from vertex 1 only.
 * Format: tree
 * Samples: 5 / 1 2 / 2 3 / 3 4 / 3 5 | 2 / 1 2
 * Minimal: 3 / 1 2 / 1 3
 */
#include "common.h"

static int height(int v, int parent) {
    int best = 0;
    for (int u = 1; u < MAX; u++)
        if (weight[v][u] && u != parent) best = max(best, 1 + height(u, v));
    return best;
}

int main(void) {
    int n = next(), best = 0;
    read_edges(n - 1);
    for (int root = 1; root <= (FIXED ? n : 1); root++) best = max(best, height(root, 0));
    print(best);
}
