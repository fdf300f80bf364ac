/**
 * Description: Kuhn's algorithm: one depth-first search for an augmenting path from each left
 *   vertex, with the visited marks cleared before each. Every search counts as a phase.
 * Complexity: O(V E) time, O(V + E) memory.
 * Status: correct, but expected TLE on the classic tests: an ordered path makes it quadratic.
 */
#include <cstdio>
#include <vector>

constexpr int FREE = -1;

std::vector<std::vector<int>> neighbours;  // Of each left vertex.
std::vector<int> partner;                  // Of each right vertex.
std::vector<int> visited_in;               // A phase number, so that a new phase clears all marks.
int phases = 0;

bool augment(int a) {
    if (visited_in[a] == phases) return false;
    visited_in[a] = phases;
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

    partner.assign(right, FREE);
    visited_in.assign(left, 0);
    int size = 0;
    for (int a = 0; a < left; ++a) {
        ++phases;
        size += augment(a);
    }

    std::printf("%d\n", size);
    for (int b = 0; b < right; ++b) {
        if (partner[b] != FREE) std::printf("%d %d\n", partner[b], b);
    }
    std::fprintf(stderr, "#stat phases=%d\n", phases);
}
