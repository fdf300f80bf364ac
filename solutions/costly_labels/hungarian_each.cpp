/**
 * Description: The tree programme with a Hungarian run for each vertex, label and parent's label.
 * Complexity: O(N K^4) time for a case, O(N K^2) memory.
 * Status: correct, but expected TLE on rivals.
 */
#include "hungarian.h"

Row assign(const Matrix& children, int labels) {
    Row totals{};
    for (int taken = 0; taken < labels; ++taken) {
        Matrix others = children;
        for (Row& row : others) row[taken] = row[labels - 1];
        totals[taken] = Assignment(others, labels - 1).total;
    }
    return totals;
}

int main() { solve_cases(assign); }
