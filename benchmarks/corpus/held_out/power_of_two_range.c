/**
 * Task: the least item of each range.
 * Bug: a sparse table lacks its level for 16 items.
 * Format: ranges
 * Samples: 6 3 / 5 2 80 4 9 7 / 1 3 / 3 6 / 4 4 | 2 1 / 31 100 / 1 2
 * Minimal: 17 1 / 2 2 2 2 2 2 2 2 1 2 2 2 2 2 2 2 2 / 1 17
 */
#include "common.h"

static int least(int x, int y) { return x < y ? x : y; }

int main(void) {
    int n = next(), q = next(), levels = FIXED ? 5 : 4;
    for (int i = 1; i <= n; i++) weight[0][i] = next();
    for (int k = 1; k < levels; k++)
        for (int i = 1; i <= n; i++)
            weight[k][i] = least(weight[k - 1][i], weight[k - 1][i + (1 << (k - 1))]);
    while (q--) {
        int l = next(), r = next(), k = 0;
        while (k + 1 < levels && 2 << k <= r - l + 1) k++;
        print(least(weight[k][l], weight[k][r + 1 - (1 << k)]));
    }
}
