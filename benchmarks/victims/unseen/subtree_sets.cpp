// Merges each child's set into its parent's, even when the child's is larger. Input: parents.
#include <cstdio>
#include <set>

std::set<int> below[200001];
int parent[200001];

int main() {
    int n;
    if (std::scanf("%d", &n) != 1) return 1;
    for (int v = 2; v <= n; ++v) std::scanf("%d", parent + v);
    for (int v = n; v > 1; --v) {
        below[v].insert(v);
        std::printf("%zu\n", below[v].size());
        below[parent[v]].insert(below[v].begin(), below[v].end());
        below[v].clear();
    }
}
