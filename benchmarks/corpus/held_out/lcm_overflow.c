/**
 * Task: the largest least common multiple of two neighbours.
 * Bug: it multiplies in 32 bits before it divides.
 * Format: large
 * Samples: 4 / 6 10 15 4 | 2 / 1000000000 1
 * Minimal: 2 / 65536 65536
 */
#include "common.h"

static int gcd(int x, int y) { return y ? gcd(y, x % y) : x; }

int main(void) {
    int n = next();
    i64 best = 0;
    read_array(n);
    for (int i = 1; i < n; i++) {
        i64 product = (i64)a[i - 1] * a[i];
        best = max(best, (FIXED ? product : (int)product) / gcd(a[i - 1], a[i]));
    }
    print(best);
}
