/**
 * Task: whether a directed graph has a cycle.
 * Bug: any visited vertex is taken for one.
 * Format: directed
 * Samples: 3 3 / 1 2 / 2 3 / 3 1 | 4 3 / 1 2 / 1 3 / 3 4
 * Minimal: 2 1 / 2 1
 */
#include "common.h"

static enum { NEW, OPEN, CLOSED } state[MAX];

static int finds_cycle(int v) {
    if (state[v]) return !FIXED || state[v] == OPEN;
    state[v] = OPEN;
    for (int u = 1; u < MAX; u++)
        if (weight[v][u] && finds_cycle(u)) return 1;
    state[v] = CLOSED;
    return 0;
}

int main(void) {
    int n = next(), cyclic = 0;
    for (int m = next(); m--;) {
        int u = next();
        weight[u][next()] = 1;
    }
    for (int v = 1; v <= n; v++) cyclic |= !state[v] && finds_cycle(v);
    print(cyclic);
}
