// Joins components by moving the second's members to the first, whatever their sizes. Input: pairs.
#include <cstdio>
#include <vector>

int main() {
    int n, q, a, b;
    if (std::scanf("%d %d", &n, &q) != 2) return 1;
    std::vector<int> owner(n + 1);
    std::vector<std::vector<int>> members(n + 1);
    for (int v = 1; v <= n; ++v) members[owner[v] = v] = {v};
    while (q-- && std::scanf("%d %d", &a, &b) == 2) {
        a = owner[a], b = owner[b];
        if (a == b) continue;
        for (int v : members[b]) members[owner[v] = a].push_back(v);
        members[b] = std::vector<int>();
        std::printf("%zu\n", members[a].size());
    }
}
