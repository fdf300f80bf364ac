/**
 * Description: The tree programme with no Hungarian algorithm: each child in turn takes the
 *   cheapest label that is left, although a later one may need it more.
 * Complexity: O(N K^3) time for a case, O(N K^2) memory.
 * Status: expected WA; it is right on paths.
 */
#include "tree.h"

Row assign(const Matrix& children, int labels) {
    Row totals{};
    for (int above = 0; above < labels; ++above) {
        std::array<bool, MAX_LABELS> taken{};
        taken[above] = true;
        for (const Row& child : children) {
            int best = above;
            for (int j = 0; j < labels; ++j) {
                if (!taken[j] && (best == above || child[j] < child[best])) best = j;
            }
            taken[best] = true;
            totals[above] += child[best];
        }
    }
    return totals;
}

int main() { solve_cases(assign); }
