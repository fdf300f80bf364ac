/**
 * Task: the sum of an array.
 * Bug: it is kept in 32 bits.
 * Format: large
 * Samples: 3 / 1 5 2 | 5 / 10 20 7 4 9
 * Minimal: 3 / 1000000000 1000000000 1000000000
 */
#include "common.h"

int main(void) {
    int n = next();
    read_array(n);
    i64 sum = 0;
    for (int i = 0; i < n; i++) sum += a[i];
    print(FIXED ? sum : (int)sum);
}
