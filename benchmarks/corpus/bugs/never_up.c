/**
 * Task: the shortest way from S to T in a grid, or -1.
 * Bug: it never steps up.
 * Format: maze
 * Samples: 3 4 / S..# / .#.. / ...T | 2 3 / S#. / .#T
 * Minimal: 2 1 / T / S
 */
#include "common.h"

int main(void) {
    static char grid[MAX][MAX];
    int rows = next(), columns = next(), answer = -1;
    for (int r = 1; r <= rows; r++) next_word(grid[r] + 1);
    for (int step = 1; step <= rows * columns; step++)
        for (int r = 1; r <= rows; r++)
            for (int c = 1; c <= columns; c++) {
                int *own = &weight[r][c], last = step - 1;
                int near = own[-1] == last || own[1] == last || weight[r - 1][c] == last ||
                           (FIXED && weight[r + 1][c] == last);
                if (!*own && (last ? near && grid[r][c] != '#' : grid[r][c] == 'S')) *own = step;
                if (grid[r][c] == 'T') answer = *own - 1;
            }
    print(answer);
}
