/**
 * Task: the longest run of equal items.
 * Bug: a run counts only once another starts.
 * Format: small
 * Samples: 7 / 1 2 2 2 5 5 3 | 3 / 4 9 6
 * Minimal: 2 / 1 1
 */
#include "common.h"

int main(void) {
    int n = next();
    read_array(n);
    int best = 1, run = 1;
    for (int i = 1; i < n; i++) {
        if (a[i] != a[i - 1]) best = max(best, run), run = 0;
        run++;
    }
    print(FIXED ? max(best, run) : best);
}
