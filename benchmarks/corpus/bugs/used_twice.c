/**
 * Task: whether two items add up to x.
 * Bug: an item may be paired with itself.
 * Format: target
 * Samples: 4 8 / 2 7 5 1 | 3 20 / 4 9 6
 * Minimal: 2 2 / 1 2
 */
#include "common.h"

int main(void) {
    int n = next(), x = next(), found = 0;
    read_array(n);
    for (int i = 0; i < n; i++)
        for (int j = i + FIXED; j < n; j++) found |= a[i] + a[j] == x;
    print(found);
}
