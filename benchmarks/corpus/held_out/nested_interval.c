/**
 * Task: the length that intervals cover.
 * Bug: an interval inside another pulls the end back.
 * Format: intervals
 * Samples: 3 / 1 4 / 3 8 / 20 35 | 2 / 5 9 / 9 10
 * Minimal: 3 / 1 4 / 2 3 / 3 4
 */
#include "common.h"

int main(void) {
    int n = next(), ends[MAX], end = 0, total = 0;
    for (int i = 0; i < n; i++) a[i] = next(), ends[i] = next();
    for (int start = 1; start <= 50; start++)
        for (int i = 0; i < n; i++) {
            if (a[i] != start) continue;
            total += max(0, ends[i] - max(end, start));
            end = FIXED ? max(end, ends[i]) : ends[i];
        }
    print(total);
}
