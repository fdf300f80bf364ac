/**
 * Task: the mean of the items above 90, or 0.
 * Bug: it divides even if there are none.
 * Format: signed
 * Samples: 4 / 95 -20 100 40 | 2 / 91 7
 * Minimal: 1 / 0
 */
#include "common.h"

int main(void) {
    int n = next();
    read_array(n);
    int sum = 0;
    volatile int count = 0;
    for (int i = 0; i < n; i++)
        if (a[i] > 90) sum += a[i], count++;
    print(FIXED && !count ? 0 : sum / count);
}
