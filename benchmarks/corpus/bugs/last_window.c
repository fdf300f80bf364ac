/**
 * Task: the largest sum of k neighbours.
 * Bug: the last window is skipped.
 * Format: window
 * Samples: 5 2 / 3 8 7 1 4 | 6 3 / 10 20 15 5 1 12
 * Minimal: 2 1 / 1 2
 */
#include "common.h"

int main(void) {
    int n = next(), k = next(), sum = 0;
    read_array(n);
    for (int i = 0; i < k; i++) sum += a[i];
    int best = sum;
    for (int i = k; i < (FIXED ? n : n - 1); i++) best = max(best, sum += a[i] - a[i - k]);
    print(best);
}
