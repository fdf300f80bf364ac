/**
 * Task: the most intervals that do not overlap.
 * Bug: the one that starts first is taken.
 * Format: intervals
 * Samples: 3 / 1 3 / 2 5 / 4 7 | 4 / 10 12 / 1 5 / 5 9 / 11 20
 * Minimal: 3 / 1 4 / 2 3 / 3 4
 */
#include "common.h"

int main(void) {
    int n = next(), start[MAX], end[MAX], now = 0, taken = 0;
    for (int i = 0; i < n; i++) start[i] = next(), end[i] = next();
    for (;; taken++) {
        int *key = FIXED ? end : start, best = -1;
        for (int i = 0; i < n; i++) {
            if (start[i] < now) continue;
            if (best < 0 || key[i] * MAX + end[i] < key[best] * MAX + end[best]) best = i;
        }
        if (best < 0) break;
        now = end[best];
    }
    print(taken);
}
