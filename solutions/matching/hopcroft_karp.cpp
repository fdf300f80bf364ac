/**
 * Description: Hopcroft-Karp with flat adjacency arrays, a search that needs no call stack, and a
 *   greedy start, which is exactly the first phase.
 *   A phase takes a maximal set of disjoint paths, each a shortest one to its own free vertex.
 *   Stopping at the nearest free vertex, as published, costs many more phases and proves no more:
 *   either way, every free vertex that is left is further off than before.
 *   After phase i the matching has at least K i / (i + 1) edges, where K is the maximum. The
 *   counters report the phase that comes closest to breaking that bound.
 * Complexity: O(E sqrt V) time, O(V + E) memory.
 * Status: expected AC everywhere.
 */
#include <algorithm>
#include <cstdio>
#include <numeric>
#include <utility>
#include <vector>

constexpr int FREE = -1;
constexpr int UNREACHED = -1;

class HopcroftKarp {
public:
    std::vector<int> partner;  // Of each right vertex.
    std::vector<int> sizes;    // Of the matching after each phase.

    HopcroftKarp(int left, int right, const std::vector<std::pair<int, int>>& edges)
        : partner(right, FREE), first(left + 1), target(edges.size()), level(right) {
        for (auto [a, b] : edges) ++first[a];
        std::partial_sum(first.begin(), first.end(), first.begin());
        for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge) {
            target[--first[edge->first]] = edge->second;
        }

        for (int a = 0; a < left; ++a) {
            if (!take_free_neighbour(a)) free_left.push_back(a);
        }
        sizes.push_back(left - static_cast<int>(free_left.size()));
        while (assign_levels()) {
            std::erase_if(free_left, [this](int a) { return augment(a); });
            sizes.push_back(left - static_cast<int>(free_left.size()));
        }
    }

private:
    struct Step {
        int vertex, edge;
    };

    std::vector<int> first, target;  // Vertex a has edges first[a] to first[a + 1] - 1.
    std::vector<int> level;          // Of each right vertex: left vertices on the way to it.
    std::vector<int> free_left, queue;
    std::vector<Step> path;

    bool take_free_neighbour(int a) {
        for (int edge = first[a]; edge < first[a + 1]; ++edge) {
            if (partner[target[edge]] == FREE) {
                partner[target[edge]] = a;
                return true;
            }
        }
        return false;
    }

    // Returns whether there is an augmenting path.
    bool assign_levels() {
        std::fill(level.begin(), level.end(), UNREACHED);
        queue = free_left;
        bool found = false;
        for (int i = 0, depth = 1; i < std::ssize(queue); ++depth) {
            for (const auto end = std::ssize(queue); i < end; ++i) {
                const int a = queue[i];
                for (int edge = first[a]; edge < first[a + 1]; ++edge) {
                    const int b = target[edge];
                    if (level[b] != UNREACHED) continue;
                    level[b] = depth;
                    if (partner[b] == FREE) {
                        found = true;
                    } else {
                        queue.push_back(partner[b]);
                    }
                }
            }
        }
        return found;
    }

    // A vertex is marked as visited by taking away its level.
    bool augment(int root) {
        path.assign(1, {root, first[root]});
        while (!path.empty()) {
            auto& [a, edge] = path.back();
            if (edge == first[a + 1]) {
                path.pop_back();
                continue;
            }
            const int b = target[edge++];
            if (level[b] != std::ssize(path)) continue;
            level[b] = UNREACHED;
            const int next = partner[b];
            if (next == FREE) {
                for (Step step : path) partner[target[step.edge - 1]] = step.vertex;
                return true;
            }
            path.push_back({next, first[next]});
        }
        return false;
    }
};

// The bound says that (K - size) (phase + 1) never exceeds K. Report where it is largest.
void report(const std::vector<int>& sizes) {
    const int phases = static_cast<int>(sizes.size());
    auto shortfall = [&](int phase) { return (sizes.back() - sizes[phase - 1]) * (phase + 1LL); };
    int tightest = 1;
    for (int phase = 2; phase <= phases; ++phase) {
        if (shortfall(phase) > shortfall(tightest)) tightest = phase;
    }
    std::fprintf(stderr, "#stat phases=%d\n#stat size=%d\n", phases, sizes.back());
    std::fprintf(stderr, "#stat tightest_phase=%d\n", tightest);
    std::fprintf(stderr, "#stat tightest_size=%d\n", sizes[tightest - 1]);
}

int main() {
    int left, right, edge_count;
    if (std::scanf("%d %d %d", &left, &right, &edge_count) != 3) return 1;
    std::vector<std::pair<int, int>> edges(edge_count);
    for (auto& [a, b] : edges) {
        if (std::scanf("%d %d", &a, &b) != 2) return 1;
    }

    const HopcroftKarp matching(left, right, edges);

    std::printf("%d\n", matching.sizes.back());
    for (int b = 0; b < right; ++b) {
        if (matching.partner[b] != FREE) std::printf("%d %d\n", matching.partner[b], b);
    }
    report(matching.sizes);
}
