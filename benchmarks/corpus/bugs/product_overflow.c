/**
 * Task: the largest product of two neighbours.
 * Bug: they are multiplied before they are widened.
 * Format: large
 * Samples: 4 / 3 6 2 5 | 2 / 10 7
 * Minimal: 2 / 100000 100000
 */
#include "common.h"

int main(void) {
    int n = next();
    read_array(n);
    i64 best = 0;
    for (int i = 1; i < n; i++)
        best = max(best, FIXED ? (i64)a[i - 1] * a[i] : (int)((unsigned)a[i - 1] * a[i]));
    print(best);
}
