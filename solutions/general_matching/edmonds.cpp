/**
 * Description: Edmonds' blossom algorithm: one breadth-first search from each free vertex, with a
 *   union-find for the blossoms. A search pays only for what it reaches. The tree of one that fails
 *   is kept, and later searches stay out of it, since no augmenting path will ever pass through it.
 * Complexity: O(V E log V) time, O(V + E) memory.
 * Status: correct, but expected TLE on decoy, where every search reaches most of the graph.
 */
#include "forest.h"

int main() {
    const Graph graph = read_graph();
    const int n = static_cast<int>(graph.size());
    std::vector<int> mate(n, FREE), queue;
    std::vector<char> hopeless(n);
    Forest<Edge> tree(n);

    auto search = [&](int root) -> std::vector<Edge> {
        tree.clear();
        tree.plant(root);
        queue.assign(1, root);
        for (std::size_t i = 0; i < queue.size(); ++i) {
            const int v = queue[i];
            for (int w : graph[v]) {
                const Edge edge{v, w};
                if (!tree.is_reached(w)) {
                    if (hopeless[w]) continue;
                    if (mate[w] == FREE) return tree.path_ending_with(edge);
                    tree.grow(edge, mate[w]);
                    queue.push_back(mate[w]);
                } else if (tree.is_outer(w) && tree.base_of(v) != tree.base_of(w)) {
                    const int base = tree.meeting_point(edge);
                    for (Edge bridge : {edge, edge.reversed()}) {
                        tree.shrink(bridge, base, [&](int outer, int) { queue.push_back(outer); });
                    }
                }
            }
        }
        for (int v : tree.vertices()) hopeless[v] = true;
        return {};
    };

    for (int root = 0; root < n; ++root) {
        if (mate[root] != FREE) continue;
        for (auto [v, w] : search(root)) mate[v] = w, mate[w] = v;
    }
    print(mate);
}
