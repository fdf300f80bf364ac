/**
 * Task: the fewest swaps that sort a permutation.
 * Bug: each swap is taken to place two items.
 * Format: permutation
 * Samples: 4 / 2 1 4 3 | 3 / 1 2 3 | 5 / 3 5 1 4 2
 * Minimal: 4 / 2 3 4 1
 */
#include "common.h"

int main(void) {
    int n = next();
    read_array(n);
    int misplaced = 0, swaps = 0;
    for (int i = 0; i < n; i++) misplaced += a[i] != i + 1;
    for (int i = 0; i < n; i++)
        for (int value; (value = a[i]) != i + 1; swaps++) a[i] = a[value - 1], a[value - 1] = value;
    print(FIXED ? swaps : (misplaced + 1) / 2);
}
