/**
 * Task: the distances from vertex 1.
 * Bug: Dijkstra never improves on the first distance found.
 * Format: weighted
 * Samples: 4 4 / 1 2 3 / 2 3 5 / 1 4 2 / 3 4 4 | 2 1 / 1 2 7
 * Minimal: 3 3 / 1 2 1 / 2 3 1 / 1 3 3
 */
#include "common.h"

int main(void) {
    int n = next(), distance[MAX] = {0, 1}, done[MAX] = {0}; /* One too high; 0 is unreached. */
    for (int m = next(); m--;) {
        int u = next(), v = next();
        weight[u][v] = weight[v][u] = next();
    }
    for (int step = 0; step < n; step++) {
        int v = 0;
        for (int u = 1; u <= n; u++)
            if (distance[u] && !done[u] && (!v || distance[u] < distance[v])) v = u;
        done[v] = 1;
        for (int u = 1; u <= n; u++) {
            int through = distance[v] + weight[v][u];
            if (weight[v][u] && (!distance[u] || (FIXED && through < distance[u])))
                distance[u] = through;
        }
    }
    for (int v = 1; v <= n; v++) print(distance[v] - 1);
}
