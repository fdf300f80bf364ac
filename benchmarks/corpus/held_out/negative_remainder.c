/**
 * Task: how many subarrays have a sum divisible by 3.
 * Bug: a remainder may be negative.
 * Format: signed
 * Samples: 5 / 4 5 0 -2 13 | 3 / 60 -6 7
 * Minimal: 2 / 1 -3
 */
#include "common.h"

int main(void) {
    int n = next(), seen[5] = {0, 0, 1}, sum = 0, count = 0;
    while (n--) {
        sum += next();
        count += seen[2 + (FIXED ? (sum % 3 + 3) % 3 : sum % 3)]++;
    }
    print(count);
}
