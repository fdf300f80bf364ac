/**
 * Task: the number of distinct values, in each test case.
 * Bug: the marks are not cleared between cases.
 * Format: array_cases
 * Samples: 3 / 4 / 1 2 2 3 / 2 / 7 7 / 3 / 5 9 4
 * Minimal: 2 / 1 / 1 / 1 / 1
 */
#include "common.h"

int main(void) {
    char seen[MAX] = {0};
    for (int cases = next(); cases--;) {
        int n = next(), distinct = 0;
        read_array(n);
        if (FIXED) memset(seen, 0, sizeof seen);
        for (int i = 0; i < n; i++) distinct += !seen[a[i]], seen[a[i]] = 1;
        print(distinct);
    }
}
