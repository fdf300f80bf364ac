/**
 * Task: the most value that fits in a knapsack.
 * Bug: items are taken by value per weight.
 * Format: knapsack
 * Samples: 3 8 / 3 30 / 4 50 / 5 20 | 2 5 / 6 10 / 2 7
 * Minimal: 2 3 / 1 1 / 3 2
 */
#include "common.h"

int main(void) {
    int n = next(), room = next(), size[MAX], value[MAX], best[MAX] = {0}, greedy = 0;
    for (int i = 0; i < n; i++) {
        size[i] = next(), value[i] = next();
        for (int r = room; r >= size[i]; r--) best[r] = max(best[r], best[r - size[i]] + value[i]);
    }
    for (int left = room, pick = 0; pick >= 0;) {
        pick = -1;
        for (int i = 0; i < n; i++)
            if (value[i] && size[i] <= left)
                if (pick < 0 || value[i] * size[pick] > value[pick] * size[i]) pick = i;
        if (pick >= 0) greedy += value[pick], left -= size[pick], value[pick] = 0;
    }
    print(FIXED ? best[room] : greedy);
}
