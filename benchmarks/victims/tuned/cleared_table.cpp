// Clears a table of all possible values for each test case. Input: cases.
#include <cstdio>
#include <cstring>

int seen[1000001];

int main() {
    int t, n, value;
    if (std::scanf("%d", &t) != 1) return 1;
    while (t-- && std::scanf("%d", &n) == 1) {
        std::memset(seen, 0, sizeof seen);
        long long pairs = 0;
        while (n-- && std::scanf("%d", &value) == 1) pairs += seen[value]++;
        std::printf("%lld\n", pairs);
    }
}
