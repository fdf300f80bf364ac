/**
 * Description: Blocking Kuhn after shuffling the vertices and the adjacency lists, which disarms
 *   tests that depend on the order of the input, but not tests that depend on its structure.
 * Complexity: O(V E) time, O(V + E) memory.
 * Status: expected AC on dacin21; needs about 1,000 phases on unique_dag.
 */
#include <cstdio>
#include <numeric>
#include <random>
#include <utility>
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

// Unlike std::shuffle, this gives the same order, and so the same phases, with every compiler.
void shuffle(std::vector<int>& items, std::mt19937& rng) {
    for (std::size_t i = 1; i < items.size(); ++i) std::swap(items[i], items[rng() % (i + 1)]);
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
    std::mt19937 rng(1);
    shuffle(free_left, rng);
    for (auto& list : neighbours) shuffle(list, rng);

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
