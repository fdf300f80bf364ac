/**
 * Task: the number of components, in each test case.
 * Bug: the edges are not cleared between cases.
 * Format: graph_cases
 * Samples: 3 / 4 2 / 1 2 / 3 4 / 3 3 / 1 2 / 2 3 / 1 3 / 2 1 / 1 2
 * Minimal: 2 / 2 1 / 1 2 / 2 0
 */
#include "common.h"

static char seen[MAX];

static void visit(int v, int n) {
    if (seen[v]) return;
    seen[v] = 1;
    for (int u = 1; u <= n; u++)
        if (weight[v][u]) visit(u, n);
}

int main(void) {
    for (int cases = next(); cases--;) {
        int n = next(), components = 0;
        if (FIXED) memset(weight, 0, sizeof weight);
        memset(seen, 0, sizeof seen);
        read_edges(next());
        for (int v = 1; v <= n; v++) components += !seen[v], visit(v, n);
        print(components);
    }
}
