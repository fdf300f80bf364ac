// Range assignment and range sums over a map of equal runs, which random updates keep few.
// Input: queries.
#include <cstdio>
#include <map>

std::map<int, long long> runs;

auto split(int at) { return runs.emplace(at, std::prev(runs.upper_bound(at))->second).first; }

int main() {
    int n, q, kind, l, r;
    if (std::scanf("%d %d", &n, &q) != 2) return 1;
    for (int i = 1; i <= n; ++i)
        if (std::scanf("%lld", &runs[i]) != 1) return 1;
    while (q-- && std::scanf("%d %d %d", &kind, &l, &r) == 3) {
        auto end = split(r + 1), run = split(l);
        if (kind == 1) {
            runs.erase(std::next(run), end);
            if (std::scanf("%lld", &run->second) != 1) return 1;
            continue;
        }
        long long sum = 0;
        for (; run != end; ++run) sum += run->second * (std::next(run)->first - run->first);
        std::printf("%lld\n", sum);
    }
}
