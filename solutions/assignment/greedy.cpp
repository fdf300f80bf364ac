/**
 * Description: Each row in turn takes its cheapest free column. Deliberately wrong: a later row
 *   may need that column far more.
 * Complexity: O(n^2) time and memory.
 * Status: expected WA; two rows are enough to show it.
 */
#include "matrix.h"

int main() {
    const Matrix cost = read_matrix();
    const int n = static_cast<int>(cost.size());
    std::vector<int> column_of(n, FREE);
    std::vector<char> taken(n);
    for (int row = 0; row < n; ++row) {
        int& best = column_of[row];
        for (int column = 0; column < n; ++column) {
            if (!taken[column] && (best == FREE || cost[row][column] < cost[row][best])) {
                best = column;
            }
        }
        taken[best] = true;
    }
    print(cost, column_of);
}
