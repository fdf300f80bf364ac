/**
 * Task: split the items in two so that the heavier half is lightest.
 * Bug: the largest item left goes to the lighter half.
 * Format: small
 * Samples: 4 / 1 5 11 5 | 3 / 2 7 4
 * Minimal: 5 / 3 3 2 2 2
 */
#include "common.h"

int main(void) {
    int n = next();
    read_array(n);
    static char reachable[MAX * MAX] = {1};
    int halves[2] = {0, 0};
    for (int value = MAX; value > 0; value--)
        for (int i = 0; i < n; i++)
            if (a[i] == value) halves[halves[1] < halves[0]] += value;
    int total = halves[0] + halves[1], best = (total + 1) / 2;
    for (int i = 0; i < n; i++)
        for (int sum = total; sum >= a[i]; sum--) reachable[sum] |= reachable[sum - a[i]];
    while (!reachable[best]) best++;
    print(FIXED ? best : max(halves[0], halves[1]));
}
