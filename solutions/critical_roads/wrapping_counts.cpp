/**
 * Description: As path_counts.cpp, but the counts simply overflow. Deliberately wrong: a power of
 *   two is the easiest count to build, and 2^64 is 0.
 * Complexity: O(m log m) time, O(n + m) memory.
 * Status: expected WA on 65 diamonds or more, AC elsewhere.
 */
#include <cstdint>

#include "roads.h"

int main() {
    const Map map;
    std::vector<std::uint64_t> before(map.n), after(map.n);
    before[map.source] = after[map.sink] = 1;
    for (int i : map.tight) before[map.roads[i].to] += before[map.roads[i].from];
    for (auto i = map.tight.rbegin(); i != map.tight.rend(); ++i) {
        after[map.roads[*i].from] += after[map.roads[*i].to];
    }
    std::vector<char> critical(map.roads.size());
    for (int i : map.tight) {
        critical[i] = before[map.roads[i].from] * after[map.roads[i].to] == before[map.sink];
    }
    map.print(critical);
}
