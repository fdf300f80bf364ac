/**
 * Description: Depth-first search by recursion. A path of n vertices takes n stack frames, which
 *   is fine only where the judge lets the stack grow to the memory limit.
 * Complexity: O(n + m) time and memory, of which O(n) is call stack.
 * Status: expected AC everywhere; RE on long_path with --stack-limit 8MB.
 */
#include "graph.h"

const auto neighbours = read_neighbours();
std::vector<int> leader(neighbours.size(), UNSEEN);

void visit(int v, int root) {
    leader[v] = root;
    for (int w : neighbours[v]) {
        if (leader[w] == UNSEEN) visit(w, root);
    }
}

int main() {
    for (int root = 0; root < static_cast<int>(neighbours.size()); ++root) {
        if (leader[root] == UNSEEN) visit(root, root);
    }
    print(leader);
}
