/**
 * Task: the second largest distinct value, or 0.
 * Bug: a repeat of the largest is taken.
 * Format: small
 * Samples: 5 / 3 9 4 4 7 | 1 / 6
 * Minimal: 2 / 1 1
 */
#include "common.h"

int main(void) {
    int n = next();
    read_array(n);
    int first = 0, second = 0;
    for (int i = 0; i < n; i++) {
        if (a[i] > first) second = first, first = a[i];
        else if (!FIXED || a[i] < first) second = max(second, a[i]);
    }
    print(second);
}
