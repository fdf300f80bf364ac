/**
 * Task: how many items are larger than the one before.
 * Bug: an equal one counts.
 * Format: large
 * Samples: 5 / 3 8 2 6 9 | 2 / 7 4
 * Minimal: 2 / 1 1
 */
#include "common.h"

int main(void) {
    int n = next(), count = 0;
    read_array(n);
    for (int i = 1; i < n; i++) count += FIXED ? a[i - 1] < a[i] : a[i - 1] <= a[i];
    print(count);
}
