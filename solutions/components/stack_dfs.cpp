/**
 * Description: The same search as recursive_dfs.cpp on a stack of its own, where a frame is just
 *   a vertex and its next edge: 8 bytes, on the heap.
 * Complexity: O(n + m) time and memory.
 * Status: expected AC everywhere, under any stack limit.
 */
#include "graph.h"

int main() {
    const auto neighbours = read_neighbours();
    std::vector<int> leader(neighbours.size(), UNSEEN);
    std::vector<std::pair<int, unsigned>> stack;
    for (int root = 0; root < static_cast<int>(neighbours.size()); ++root) {
        if (leader[root] != UNSEEN) continue;
        leader[root] = root;
        stack.push_back({root, 0});
        while (!stack.empty()) {
            auto& [v, edge] = stack.back();
            if (edge == neighbours[v].size()) {
                stack.pop_back();
            } else if (const int w = neighbours[v][edge++]; leader[w] == UNSEEN) {
                leader[w] = root;
                stack.push_back({w, 0});
            }
        }
    }
    print(leader);
}
