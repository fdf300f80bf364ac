/**
 * Task: whether each test case is sorted.
 * Bug: it stops reading a case at the first descent.
 * Format: array_cases
 * Samples: 3 / 3 / 1 5 9 / 1 / 4 / 4 / 2 2 17 3 | 1 / 2 / 20 6
 * Minimal: 2 / 3 / 2 1 3 / 1 / 1
 */
#include "common.h"

int main(void) {
    for (int cases = next(); cases--;) {
        int n = next(), last = 0, is_sorted = 1;
        while (n-- && (is_sorted || FIXED)) {
            int value = next();
            is_sorted &= last <= value, last = value;
        }
        print(is_sorted);
    }
}
