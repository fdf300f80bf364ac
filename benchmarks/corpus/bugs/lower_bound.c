/**
 * Task: how many items of a sorted array are below x.
 * Bug: the search never reaches n.
 * Format: sorted
 * Samples: 5 7 / 1 3 7 7 10 | 4 2 / 2 5 9 14
 * Minimal: 1 2 / 1
 */
#include "common.h"

int main(void) {
    int n = next(), x = next();
    read_array(n);
    int low = 0, high = FIXED ? n : n - 1;
    while (low < high) {
        int middle = (low + high) / 2;
        if (a[middle] < x) low = middle + 1;
        else high = middle;
    }
    print(low);
}
