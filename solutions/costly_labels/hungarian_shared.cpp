/**
 * Description: The tree programme with one Hungarian run for each vertex and label. If the parent
 *   takes a label that a child has, the child moves to another, and so on until one takes a free
 *   label. One search by Dijkstra, back from the free labels, finds the cheapest such chain for
 *   every parent's label at once.
 * Complexity: O(N K^3) time for a case, O(N K^2) memory.
 * Status: expected AC everywhere.
 */
#include "hungarian.h"

Row assign(const Matrix& children, int labels) {
    const Assignment best(children, labels);
    Row distance{}, totals{};  // The distance is the chain's cost, less the label's price.
    std::array<int, MAX_LABELS> order;  // Settled labels first: at the start, the free ones.
    int settled = 0, held = labels;
    for (int j = 0; j < labels; ++j) {
        if (best.row_of[j] == Assignment::FREE) {
            order[settled++] = j;
        } else {
            order[--held] = j, distance[j] = INFINITE;
        }
    }
    for (int next = 0; next < labels; ++next) {
        const int to = order[next];
        totals[to] = best.total + distance[to] + best.price[to];
        int nearest = settled;
        for (int i = settled; i < labels; ++i) {
            const int from = order[i];
            const Row& child = children[best.row_of[from]];
            const long long move = child[to] + best.price[to] - child[from] - best.price[from];
            distance[from] = std::min(distance[from], distance[to] + move);
            if (distance[from] < distance[order[nearest]]) nearest = i;
        }
        if (next + 1 == settled && settled < labels) std::swap(order[settled++], order[nearest]);
    }
    return totals;
}

int main() { solve_cases(assign); }
