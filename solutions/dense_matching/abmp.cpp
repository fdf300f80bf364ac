/**
 * Description: The algorithm of Alt, Blum, Mehlhorn and Paul. Matched edges point left, the others
 *   right. A vertex's layer is a lower bound on its distance to a free right vertex, and an edge is
 *   eligible if it descends one layer. Paths of eligible edges grow from the free left vertices; a
 *   vertex with no such edge rises by 2. Unlike Hopcroft-Karp's levels, the layers are never
 *   computed afresh. When only long paths remain, there are few, and Hopcroft-Karp finishes.
 *   Built with -DCHECKED, it asserts the invariants of the proof.
 * Complexity: O(n^1.5 sqrt(m / log n)) time with words of log n bits, O(n^2 / 64) memory.
 * Status: expected AC everywhere.
 */
#include <cassert>
#include <cmath>

#include "bitset_phases.h"

#ifdef CHECKED
constexpr bool CHECKING = true;
#else
constexpr bool CHECKING = false;
#endif

class Abmp {
public:
    int raises = 0;

    Abmp(Graph& graph, int last_layer)
        : graph(graph), left_layer(graph.left, 1), right_layer(graph.right, 0),
          resume(graph.left), in_layer(last_layer + 2) {
        for (int b = 0; b < graph.right; ++b) in_layer[0].add(b);
        for (int layer = 1; layer <= last_layer; layer += 2) {
            for (int a = 0; a < graph.left; ++a) {
                if (graph.left_partner[a] == NONE) search(a);
                if (CHECKING) assert(graph.left_partner[a] != NONE || left_layer[a] == layer + 2);
            }
            if (CHECKING) check_all(layer + 2);
        }
    }

private:
    struct Step {
        int a, b;  // An unmatched edge. The next step starts at b's partner.
    };

    Graph& graph;
    std::vector<int> left_layer, right_layer;
    // The word at which each left vertex's scan stopped. An edge that was passed over cannot
    // become eligible until the vertex rises.
    std::vector<int> resume;
    std::vector<Bits> in_layer;  // The right vertices of each layer.
    std::vector<Step> path;

    // Ends with the root matched, or two layers higher.
    void search(int root) {
        path.assign(1, {root, NONE});
        while (!path.empty()) {
            auto& [a, b] = path.back();
            b = next_common(graph.rows[a], in_layer[left_layer[a] - 1], resume[a]);
            if (b == NONE) {
                raise_left(a);
                path.pop_back();
            } else if (const int next = graph.right_partner[b]; next == NONE) {
                if (CHECKING) check_path();
                for (Step step : path) graph.match(step.a, step.b);
                return;
            } else if (right_layer[b] == left_layer[next] + 1) {
                path.push_back({next, NONE});
            } else {
                raise_right(b);
            }
        }
    }

    void raise_left(int a) {
        if (CHECKING) assert(!meet(graph.rows[a], in_layer[left_layer[a] - 1]));
        left_layer[a] += 2;
        resume[a] = 0;
        ++raises;
    }

    void raise_right(int b) {
        in_layer[right_layer[b]].remove(b);
        right_layer[b] += 2;
        in_layer[right_layer[b]].add(b);
        ++raises;
        if (CHECKING) assert(right_layer[b] <= left_layer[graph.right_partner[b]] + 1);
    }

    static bool meet(const Bits& one, const Bits& other) {
        int word = 0;
        return next_common(one, other, word) != NONE;
    }

    // The path descends one layer a step, to layer 0.
    void check_path() const {
        int layer = left_layer[path[0].a];
        for (auto [a, b] : path) {
            assert(graph.rows[a].has(b) && left_layer[a] == layer && right_layer[b] == layer - 1);
            layer -= 2;
        }
        assert(layer == -1);
    }

    void check_all(int free_layer) const {
        std::vector<Bits> up_to = in_layer;  // The right vertices of each layer or a lower one.
        for (std::size_t layer = 1; layer < up_to.size(); ++layer) {
            up_to[layer].add_all(up_to[layer - 1]);
        }
        // The even layers are the right side; the reversed edges form a matching; no edge drops
        // two layers or more; the free left vertices have all risen together.
        for (int a = 0; a < graph.left; ++a) {
            const int b = graph.left_partner[a], layer = left_layer[a];
            assert(layer % 2 == 1);
            assert(b == NONE || (graph.rows[a].has(b) && graph.right_partner[b] == a));
            assert(layer < 2 || !meet(graph.rows[a], up_to[layer - 2]));
            assert(b != NONE || layer == free_layer);
        }
        for (int b = 0; b < graph.right; ++b) {
            const int a = graph.right_partner[b], layer = right_layer[b];
            assert(layer % 2 == 0 && in_layer[layer].has(b));
            assert(a == NONE ? layer == 0 : graph.left_partner[a] == b);
            assert(a == NONE || layer <= left_layer[a] + 1);
        }
    }
};

int main() {
    Graph graph;
    const double n = graph.left + graph.right;
    long long m = 0;
    for (const Bits& row : graph.rows) {
        for (auto word : row.words) m += __builtin_popcountll(word);
    }
    const double gamma = std::sqrt(m * std::log2(n)) / n;

    const Abmp first_stage(graph, static_cast<int>(gamma * std::sqrt(n)));
    hopcroft_karp(graph);
    graph.print();
    std::fprintf(stderr, "#stat raises=%d\n", first_stage.raises);
}
