/**
 * Description: A road is on every shortest path when the paths to it, times the paths from it, are
 *   all the paths. The counts are huge, so they are compared modulo two primes. Only an input
 *   built for these very primes is likely to fool it.
 * Complexity: O(m log m) time, O(n + m) memory.
 * Status: expected AC everywhere.
 */
#include "roads.h"

constexpr long long PRIMES[] = {2'147'483'629, 2'147'483'587};

int main() {
    const Map map;
    std::vector<char> critical(map.roads.size());
    for (int i : map.tight) critical[i] = true;
    for (long long prime : PRIMES) {
        std::vector<long long> before(map.n), after(map.n);
        before[map.source] = after[map.sink] = 1;
        for (int i : map.tight) (before[map.roads[i].to] += before[map.roads[i].from]) %= prime;
        for (auto i = map.tight.rbegin(); i != map.tight.rend(); ++i) {
            (after[map.roads[*i].from] += after[map.roads[*i].to]) %= prime;
        }
        for (int i : map.tight) {
            const Road road = map.roads[i];
            if (before[road.from] * after[road.to] % prime != before[map.sink]) critical[i] = false;
        }
    }
    map.print(critical);
}
