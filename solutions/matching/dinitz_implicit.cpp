/**
 * Description: Dinitz with no network: the matching itself says which way each edge points. A
 *   phase levels the left vertices by a breadth-first search from all free ones, then augments
 *   along the levels, with a current-edge pointer so that no edge is tried twice.
 *   The search does not stop at the first free right vertex, so a phase takes longer paths as
 *   well as the shortest. That saves hundreds of phases on paths.
 * Complexity: O(V + E) time a phase, O(V + E) memory.
 * Status: expected AC everywhere.
 */
#include <cstdio>
#include <numeric>
#include <vector>

constexpr int FREE = -1;
constexpr int UNREACHED = -1;

std::vector<std::vector<int>> neighbours;  // Of each left vertex.
std::vector<int> partner;                  // Of each right vertex.
std::vector<int> level;                    // Of each left vertex: steps from a free one.
std::vector<unsigned> current;             // Of each left vertex: its next edge to try.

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
    while (current[a] < neighbours[a].size()) {
        const int b = neighbours[a][current[a]++];
        const int next = partner[b];
        if (next == FREE || (level[next] == level[a] + 1 && augment(next))) {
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
        assign_levels(free_left);
        current.assign(left, 0);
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
