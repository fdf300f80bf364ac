// Kadane's algorithm with a classic bug: the best sum starts at 0, as if a segment could be empty.
#include <cstdio>

int main() {
    int n, first = 1, best_first = 1, best_last = 1;
    long long total = 0, best = 0, value;
    if (std::scanf("%d", &n) != 1) return 1;
    for (int last = 1; last <= n && std::scanf("%lld", &value) == 1; last++) {
        if (total < 0) total = 0, first = last;
        total += value;
        if (total > best) best = total, best_first = first, best_last = last;
    }
    std::printf("%d %d\n", best_first, best_last);
}
