/**
 * Description: The Hungarian algorithm. Labels keep row[i] + column[j] <= cost[i][j], and only
 *   tight entries are assigned. Each new row grows a tree of tight entries until it holds a free
 *   column. Every column remembers its least slack to the tree, so a step takes O(n).
 * Complexity: O(n^3) time, O(n^2) memory.
 * Status: expected AC everywhere.
 */
#include <climits>
#include <utility>

#include "matrix.h"

int main() {
    const Matrix cost = read_matrix();
    const int n = static_cast<int>(cost.size());
    std::vector<long long> row_label(n), column_label(n);
    std::vector<int> row_of(n, FREE), column_of(n, FREE);

    for (int root = 0; root < n; ++root) {
        std::vector<long long> slack(n, LLONG_MAX);
        std::vector<int> tree_rows, parent(n);
        std::vector<char> in_tree(n);
        int column = FREE;
        for (int row = root; row != FREE; row = row_of[column]) {
            tree_rows.push_back(row);
            long long step = LLONG_MAX;
            for (int j = 0; j < n; ++j) {
                if (in_tree[j]) continue;
                const long long gap = cost[row][j] - row_label[row] - column_label[j];
                if (gap < slack[j]) slack[j] = gap, parent[j] = row;
                if (slack[j] < step) step = slack[j], column = j;
            }
            for (int i : tree_rows) row_label[i] += step;
            for (int j = 0; j < n; ++j) (in_tree[j] ? column_label[j] : slack[j]) -= step;
            in_tree[column] = true;
        }
        while (column != FREE) {
            row_of[column] = parent[column];
            column = std::exchange(column_of[parent[column]], column);
        }
    }
    print(cost, column_of);
}
