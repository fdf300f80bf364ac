/**
 * Task: a tree's largest independent set.
 * Bug: it takes the larger of the two colour classes.
 * Format: tree
 * Samples: 5 / 1 2 / 1 3 / 3 4 / 3 5 | 2 / 1 2
 * Minimal: 6 / 1 2 / 1 3 / 1 4 / 2 5 / 2 6
 */
#include "common.h"

static int with[MAX], without[MAX], coloured[2];

static void visit(int v, int parent, int colour) {
    with[v] = 1, coloured[colour]++;
    for (int u = 1; u < MAX; u++) {
        if (!weight[v][u] || u == parent) continue;
        visit(u, v, !colour);
        with[v] += without[u], without[v] += max(with[u], without[u]);
    }
}

int main(void) {
    read_edges(next() - 1);
    visit(1, 0, 0);
    print(FIXED ? max(with[1], without[1]) : max(coloured[0], coloured[1]));
}
