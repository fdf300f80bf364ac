/**
 * Task: the maximum of each range.
 * Bug: a long range loses its last item.
 * Format: ranges
 * Samples: 5 3 / 4 9 2 7 1 / 1 3 / 4 5 / 2 2 | 3 1 / 8 5 6 / 1 3
 * Minimal: 3 1 / 1 1 2 / 1 3
 */
#include "common.h"

int main(void) {
    int n = next(), queries = next();
    read_array(n);
    while (queries--) {
        int left = next() - 1, right = next() - 1, best = 0;
        if (!FIXED && right - left > 1) right--;
        for (int i = left; i <= right; i++) best = max(best, a[i]);
        print(best);
    }
}
