/**
 * Description: A road is on every shortest path when it is a bridge among the roads that are on
 *   any. Each of those covers an interval of distances from s, and each path covers them all, so
 *   the bridges are the roads whose interval overlaps no other.
 * Complexity: O(m log m) time, O(n + m) memory.
 * Status: expected AC everywhere; tested against a list of all paths of small graphs.
 */
#include "roads.h"

int main() {
    const Map map;
    std::vector<char> critical(map.roads.size());
    long long covered = 0;
    for (std::size_t i = 0; i < map.tight.size(); ++i) {
        const int road = map.tight[i];
        const long long end = map.start(road) + map.roads[road].length;
        const long long next = i + 1 < map.tight.size() ? map.start(map.tight[i + 1]) : FAR;
        critical[road] = covered <= map.start(road) && end <= next;
        covered = std::max(covered, end);
    }
    map.print(critical);
}
