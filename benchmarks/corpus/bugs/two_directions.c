/**
 * Task: the number of islands in a grid.
 * Bug: the flood goes only down and right.
 * Format: grid
 * Samples: 3 4 / ##.. / #..# / ...# | 2 2 / #. / .#
 * Minimal: 2 2 / .# / ##
 */
#include "common.h"

static char grid[MAX][2 * MAX];

static void flood(int r, int c) {
    if (grid[r][c] != '#') return;
    grid[r][c] = '.';
    flood(r + 1, c), flood(r, c + 1);
    if (FIXED) flood(r - 1, c), flood(r, c - 1);
}

int main(void) {
    int rows = next(), columns = next(), islands = 0;
    for (int r = 1; r <= rows; r++) next_word(grid[r] + 1);
    for (int r = 1; r <= rows; r++)
        for (int c = 1; c <= columns; c++) islands += grid[r][c] == '#', flood(r, c);
    print(islands);
}
