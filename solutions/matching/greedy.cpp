/**
 * Description: Takes each edge whose ends are both still free. Deliberately wrong: the matching
 *   is maximal, but may have only half as many edges as a maximum one.
 * Complexity: O(V + E) time, O(V) memory.
 * Status: expected WA; three edges are enough to show it.
 */
#include <cstdio>
#include <vector>

constexpr int FREE = -1;

int main() {
    int left, right, edges;
    if (std::scanf("%d %d %d", &left, &right, &edges) != 3) return 1;
    std::vector<char> matched(left);
    std::vector<int> partner(right, FREE);
    int size = 0;
    for (int i = 0; i < edges; ++i) {
        int a, b;
        if (std::scanf("%d %d", &a, &b) != 2) return 1;
        if (!matched[a] && partner[b] == FREE) {
            matched[a] = true;
            partner[b] = a;
            ++size;
        }
    }

    std::printf("%d\n", size);
    for (int b = 0; b < right; ++b) {
        if (partner[b] != FREE) std::printf("%d %d\n", partner[b], b);
    }
    std::fprintf(stderr, "#stat phases=1\n");
}
