/* Sums a tree's depths by walking up from every vertex: quadratic on a path. Input: parents. */
#include <stdio.h>

static int parent[200001];

int main(void) {
    int n;
    long long total = 0;
    if (scanf("%d", &n) != 1) return 1;
    for (int v = 2; v <= n; v++)
        if (scanf("%d", &parent[v]) != 1) return 1;
    for (int v = 1; v <= n; v++)
        for (int above = v; above != 1; above = parent[above]) total++;
    printf("%lld\n", total);
}
