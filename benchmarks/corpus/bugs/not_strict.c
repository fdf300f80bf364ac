/**
 * Task: the longest strictly increasing subsequence.
 * Bug: equal items may follow each other.
 * Format: small
 * Samples: 6 / 5 2 8 6 3 9 | 3 / 7 4 1
 * Minimal: 2 / 1 1
 */
#include "common.h"

int main(void) {
    int n = next();
    read_array(n);
    int length[MAX], best = 0;
    for (int i = 0; i < n; i++) {
        length[i] = 1;
        for (int j = 0; j < i; j++)
            if (FIXED ? a[j] < a[i] : a[j] <= a[i]) length[i] = max(length[i], length[j] + 1);
        best = max(best, length[i]);
    }
    print(best);
}
