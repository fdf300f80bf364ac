/**
 * Description: Randomised blocking Kuhn with the usual heuristics: start from a greedy matching,
 *   look for a free neighbour before recursing into any matched one, and scan the adjacency lists
 *   backwards in every other phase, so that the searches do not keep taking the same way.
 * Complexity: O(V E) time, O(V + E) memory.
 * Status: expected AC on the classic tests, and faster there than blocking_kuhn.cpp.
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
int phases = 0;

bool take_free_neighbour(int a) {
    for (int b : neighbours[a]) {
        if (partner[b] == FREE) {
            partner[b] = a;
            return true;
        }
    }
    return false;
}

bool augment(int a) {
    visited[a] = true;
    if (take_free_neighbour(a)) return true;
    const auto& list = neighbours[a];
    for (std::size_t i = 0; i < list.size(); ++i) {
        const int b = list[phases % 2 ? i : list.size() - 1 - i];
        if (!visited[partner[b]] && augment(partner[b])) {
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
    std::erase_if(free_left, take_free_neighbour);  // The greedy start, which is the first phase.
    ++phases;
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
