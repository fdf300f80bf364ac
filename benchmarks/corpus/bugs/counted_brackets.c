/**
 * Task: whether brackets are balanced.
 * Bug: only their numbers are compared.
 * Format: brackets
 * Samples: 6 / (())() | 3 / (() | 4 / ()((
 * Minimal: 2 / )(
 */
#include "common.h"

int main(void) {
    int n = next(), depth = 0, dipped = 0;
    char s[MAX];
    next_word(s);
    for (int i = 0; i < n; i++) dipped |= (depth += s[i] == '(' ? 1 : -1) < 0;
    print(depth == 0 && !(FIXED && dipped));
}
