/**
 * Task: the size of the largest component.
 * Bug: a union links the vertices, not their roots.
 * Format: graph
 * Samples: 6 3 / 1 2 / 2 3 / 5 4 | 4 2 / 1 4 / 3 4
 * Minimal: 3 2 / 1 2 / 1 3
 */
#include "common.h"

static int root(int v) { return a[v] ? root(a[v]) : v; }

int main(void) {
    int n = next(), m = next(), sizes[MAX] = {0}, best = 0;
    while (m--) {
        int u = next(), v = next();
        if (root(u) != root(v)) a[FIXED ? root(u) : u] = root(v);
    }
    for (int v = 1; v <= n; v++) best = max(best, ++sizes[root(v)]);
    print(best);
}
