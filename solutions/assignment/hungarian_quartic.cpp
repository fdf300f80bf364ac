/**
 * Description: The Hungarian algorithm as it is first taught: look for an augmenting path of tight
 *   entries, and if there is none, move the labels by the least slack and start again. Random
 *   matrices need few such moves, which hides the extra factor of n.
 * Complexity: O(n^4) time, O(n^2) memory.
 * Status: expected TLE on the multiplication table, AC elsewhere.
 */
#include <algorithm>
#include <climits>

#include "matrix.h"

const Matrix cost = read_matrix();
const int n = static_cast<int>(cost.size());
std::vector<long long> row_label(n), column_label(n);
std::vector<int> row_of(n, FREE), column_of(n, FREE), seen_rows;
std::vector<char> seen_column;

long long slack(int row, int column) {
    return cost[row][column] - row_label[row] - column_label[column];
}

bool augment(int row) {
    seen_rows.push_back(row);
    for (int column = 0; column < n; ++column) {
        if (slack(row, column) != 0 || seen_column[column]) continue;
        seen_column[column] = true;
        if (row_of[column] == FREE || augment(row_of[column])) {
            row_of[column] = row, column_of[row] = column;
            return true;
        }
    }
    return false;
}

void move_labels() {
    long long step = LLONG_MAX;
    for (int row : seen_rows) {
        for (int column = 0; column < n; ++column) {
            if (!seen_column[column]) step = std::min(step, slack(row, column));
        }
    }
    for (int row : seen_rows) row_label[row] += step;
    for (int column = 0; column < n; ++column) column_label[column] -= seen_column[column] * step;
}

int main() {
    for (int row = 0; row < n; ++row) {
        row_label[row] = *std::min_element(cost[row].begin(), cost[row].end());
        while (true) {
            seen_rows.clear();
            seen_column.assign(n, false);
            if (augment(row)) break;
            move_labels();
        }
    }
    print(cost, column_of);
}
