/**
 * Task: the sum of all distances.
 * Bug: the middle vertex is in the innermost loop.
 * Format: weighted
 * Samples: 4 5 / 1 2 3 / 2 3 4 / 3 4 20 / 1 4 7 / 1 3 9 | 3 2 / 1 2 50 / 2 3 8
 * Minimal: 4 3 / 1 4 1 / 4 3 1 / 3 2 1
 */
#include "common.h"

static void relax(int u, int v, int middle) {
    int first = weight[u][middle], second = weight[middle][v];
    if (u != v && first && second && (!weight[u][v] || first + second < weight[u][v]))
        weight[u][v] = first + second;
}

int main(void) {
    int n = next(), m = next(), sum = 0;
    while (m--) {
        int u = next(), v = next();
        weight[u][v] = weight[v][u] = next();
    }
    for (int x = 1; x <= n; x++)
        for (int y = 1; y <= n; y++)
            for (int z = 1; z <= n; z++) FIXED ? relax(y, z, x) : relax(x, y, z);
    for (int u = 1; u <= n; u++)
        for (int v = 1; v <= n; v++) sum += weight[u][v];
    print(sum);
}
