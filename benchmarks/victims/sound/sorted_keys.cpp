// Counts distinct numbers by sorting them. Input: array.
#include <algorithm>
#include <cstdio>
#include <vector>

int main() {
    int n;
    if (std::scanf("%d", &n) != 1) return 1;
    std::vector<int> a(n);
    for (int& value : a)
        if (std::scanf("%d", &value) != 1) return 1;
    std::sort(a.begin(), a.end());
    std::printf("%td\n", std::unique(a.begin(), a.end()) - a.begin());
}
