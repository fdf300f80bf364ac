/**
 * Description: Hopcroft-Karp with the classic bug: the depth-first search has neither visited
 *   marks nor current-edge pointers, so it explores a dead end again each time it gets there.
 *   The levels keep it from looping, so the answer is right and random tests pass.
 *   Otherwise the same as dinitz_implicit.cpp.
 * Complexity: exponential time in the worst case, O(V + E) memory.
 * Status: expected TLE on ladder.
 */
#include <cstdio>
#include <numeric>
#include <vector>

constexpr int FREE = -1;
constexpr int UNREACHED = -1;

std::vector<std::vector<int>> neighbours;  // Of each left vertex.
std::vector<int> partner;                  // Of each right vertex.
std::vector<int> level;                    // Of each left vertex: steps from a free one.

void assign_levels(const std::vector<int>& free_left) {
    level.assign(neighbours.size(), UNREACHED);
    for (int a : free_left) level[a] = 0;
    std::vector<int> queue = free_left;
    for (std::size_t i = 0; i < queue.size(); ++i) {
        const int a = queue[i];
        for (int b : neighbours[a]) {
            const int next = partner[b];
            if (next != FREE && level[next] == UNREACHED) {
                level[next] = level[a] + 1;
                queue.push_back(next);
            }
        }
    }
}

bool augment(int a) {
    for (int b : neighbours[a]) {
        const int next = partner[b];
        if (next == FREE || (level[next] == level[a] + 1 && augment(next))) {
            partner[b] = a;
            return true;
        }
    }
    return false;  // The bug: `level[a] = UNREACHED` belongs here.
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
        assign_levels(free_left);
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
