/**
 * Task: the largest sum of a non-empty subarray.
 * Bug: the best starts at 0.
 * Format: signed
 * Samples: 5 / 2 -3 4 -1 2 | 3 / 10 -20 7
 * Minimal: 1 / -1
 */
#include "common.h"

int main(void) {
    int n = next();
    read_array(n);
    i64 best = FIXED ? a[0] : 0, ending_here = 0;
    for (int i = 0; i < n; i++) {
        ending_here = max(ending_here, 0) + a[i];
        best = max(best, ending_here);
    }
    print(best);
}
