// Union-find with neither path compression nor union by size. Input: pairs.
#include <cstdio>

int above[200001];

int root(int v) {
    while (above[v]) v = above[v];
    return v;
}

int main() {
    int n, q, u, v;
    if (std::scanf("%d %d", &n, &q) != 2) return 1;
    while (std::scanf("%d %d", &u, &v) == 2) {
        u = root(u), v = root(v);
        if (u != v) above[u] = v, --n;
        std::printf("%d\n", n);
    }
}
