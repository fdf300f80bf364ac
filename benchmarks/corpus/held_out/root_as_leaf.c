/**
 * Task: how many vertices of a tree have one neighbour.
 * Bug: the root is never counted.
 * Format: tree
 * Samples: 5 / 1 2 / 1 3 / 3 4 / 3 5 | 3 / 2 1 / 1 3
 * Minimal: 2 / 1 2
 */
#include "common.h"

int main(void) {
    int n = next(), leaves = 0;
    for (int i = 0; i < 2 * (n - 1); i++) a[next()]++;
    for (int v = FIXED ? 1 : 2; v <= n; v++) leaves += a[v] == 1;
    print(leaves);
}
