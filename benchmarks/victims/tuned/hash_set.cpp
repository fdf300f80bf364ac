// Counts distinct numbers in std::unordered_set: quadratic when they share a bucket.
// Input: array.
#include <cstdio>
#include <unordered_set>

int main() {
    int n, value;
    if (std::scanf("%d", &n) != 1) return 1;
    std::unordered_set<int> seen;
    while (n-- && std::scanf("%d", &value) == 1) seen.insert(value);
    std::printf("%zu\n", seen.size());
}
