/**
 * Task: set items, and sum ranges.
 * Bug: a second update of an item starts from its first value.
 * Format: updates
 * Samples: 5 4 / 3 2 4 5 1 / 2 1 4 / 1 3 9 / 2 2 5 / 2 3 3 | 3 3 / 7 1 6 / 1 1 2 / 1 2 8 / 2 1 3
 * Minimal: 1 3 / 1 / 1 1 2 / 1 1 1 / 2 1 1
 */
#include "common.h"

int main(void) {
    int n = next(), q = next(), sums[MAX] = {0};
    read_array(n);
    for (int i = 0; i < n; i++) sums[i + 1] = sums[i] + a[i];
    while (q--) {
        int kind = next(), x = next(), y = next();
        if (kind == 2) print(sums[y] - sums[x - 1]);
        for (int i = x; kind == 1 && i <= n; i++) sums[i] += y - a[x - 1];
        if (kind == 1 && FIXED) a[x - 1] = y;
    }
}
