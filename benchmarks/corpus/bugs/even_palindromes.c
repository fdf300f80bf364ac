/**
 * Task: the longest palindromic substring.
 * Bug: only odd lengths are tried.
 * Format: word
 * Samples: 7 / abacaba | 4 / abcb | 1 / c
 * Minimal: 2 / aa
 */
#include "common.h"

int main(void) {
    int n = next(), best = 0;
    char s[MAX];
    next_word(s);
    for (int centre = 0; centre < 2 * n - 1; centre += FIXED ? 1 : 2)
        for (int l = centre / 2, r = centre - l; l >= 0 && r < n && s[l] == s[r]; l--, r++)
            best = max(best, r - l + 1);
    print(best);
}
