/**
 * Task: the least positive number that is missing.
 * Bug: the search stops at n.
 * Format: small
 * Samples: 5 / 1 2 4 7 2 | 3 / 5 20 9
 * Minimal: 1 / 1
 */
#include "common.h"

int main(void) {
    int n = next(), seen[MAX] = {0}, missing = 1;
    for (int i = 0; i < n; i++) seen[next()] = 1;
    while (seen[missing] && missing < n + FIXED) missing++;
    print(missing);
}
