/**
 * Task: the ways to cross a grid, going down and right.
 * Bug: a wall in the first row does not hide the cells behind it.
 * Format: grid
 * Samples: 3 3 / ... / .#. / ... | 2 4 / ...# / #...
 * Minimal: 1 2 / #.
 */
#include "common.h"

int main(void) {
    int rows = next(), columns = next();
    char row[MAX];
    for (int r = 0; r < rows; r++) {
        next_word(row + 1);
        for (int c = 1; c <= columns; c++) {
            int is_start = r == 0 && (c == 1 || !FIXED);
            a[c] = row[c] == '#' ? 0 : is_start ? 1 : a[c] + a[c - 1];
        }
    }
    print(a[columns]);
}
