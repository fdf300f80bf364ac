/**
 * Task: the largest sum with no two neighbours.
 * Bug: it takes all even or all odd places.
 * Format: small
 * Samples: 5 / 2 7 9 3 1 | 4 / 1 12 3 20
 * Minimal: 4 / 2 1 1 2
 */
#include "common.h"

int main(void) {
    int n = next(), with = 0, without = 0, sums[2] = {0};
    for (int i = 0; i < n; i++) {
        int value = next(), before = with;
        with = without + value, without = max(without, before);
        sums[i % 2] += value;
    }
    print(FIXED ? max(with, without) : max(sums[0], sums[1]));
}
