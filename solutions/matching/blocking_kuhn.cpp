/**
 * Description: Kuhn's algorithm with the visited marks cleared once per phase, not once per
 *   search. A phase tries every free left vertex, and so finds many disjoint augmenting paths for
 *   the price of one. The last phase, which gains nothing, proves the matching maximum.
 * Complexity: O(V E) time, O(V + E) memory.
 * Status: expected AC on the classic tests, TLE on dacin21.
 */
#include <cstdio>
#include <numeric>
#include <vector>

constexpr int FREE = -1;

std::vector<std::vector<int>> neighbours;  // Of each left vertex.
std::vector<int> partner;                  // Of each right vertex.
std::vector<char> visited;                 // Left vertices, in this phase.

bool augment(int a) {
    if (visited[a]) return false;
    visited[a] = true;
    for (int b : neighbours[a]) {
        if (partner[b] == FREE || augment(partner[b])) {
            partner[b] = a;
            return true;
        }
    }
    return false;
}

int main() {
    int left, right, edges;
    if (std::scanf("%d %d %d", &left, &right, &edges) != 3) return 1;
    neighbours.resize(left);
    for (int i = 0; i < edges; ++i) {
        int a, b;
        if (std::scanf("%d %d", &a, &b) != 2) return 1;
        neighbours[a].push_back(b);
    }

    std::vector<int> free_left(left);
    std::iota(free_left.begin(), free_left.end(), 0);
    partner.assign(right, FREE);
    int phases = 0;
    while (true) {
        ++phases;
        visited.assign(left, false);
        std::vector<int> still_free;
        for (int a : free_left) {
            if (!augment(a)) still_free.push_back(a);
        }
        if (still_free.size() == free_left.size()) break;
        free_left.swap(still_free);
    }
    const int size = left - static_cast<int>(free_left.size());

    std::printf("%d\n", size);
    for (int b = 0; b < right; ++b) {
        if (partner[b] != FREE) std::printf("%d %d\n", partner[b], b);
    }
    std::fprintf(stderr, "#stat phases=%d\n", phases);
}
