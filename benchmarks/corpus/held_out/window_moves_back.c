/**
 * Task: the longest substring with no letter twice.
 * Bug: the left end may move back.
 * Format: word
 * Samples: 6 / abcabc | 4 / bbbc
 * Minimal: 4 / abba
 */
#include "common.h"

int main(void) {
    char word[MAX];
    int n = next(), after[MAX] = {0}, left = 0, best = 0;
    next_word(word);
    for (int i = 0; i < n; i++) {
        int seen = after[(int)word[i]];
        if (seen) left = FIXED ? max(left, seen) : seen;
        after[(int)word[i]] = i + 1;
        best = max(best, i + 1 - left);
    }
    print(best);
}
