/**
 * Task: the diameter of a tree given by parents.
 * Bug: only paths through the root count.
 * Format: parents
 * Samples: 5 / 1 1 2 3 | 3 / 1 2
 * Minimal: 6 / 1 2 2 3 4
 */
#include "common.h"

int main(void) {
    int n = next(), height[MAX] = {0}, best = 0;
    read_array(n - 1);
    for (int v = n; v > 1; v--) {
        int parent = a[v - 2];
        if (FIXED || parent == 1) best = max(best, height[parent] + height[v] + 1);
        height[parent] = max(height[parent], height[v] + 1);
    }
    print(best);
}
