/**
 * Task: whether a text contains a pattern.
 * Bug: a mismatch restarts without looking back.
 * Format: two_words
 * Samples: abaab / aba | aaab / bb
 * Minimal: aab / ab
 */
#include "common.h"

int main(void) {
    char text[MAX], pattern[MAX];
    next_word(text);
    next_word(pattern);
    int matched = 0;
    for (int i = 0; text[i] && pattern[matched]; i++)
        matched = text[i] == pattern[matched] ? matched + 1 : 0;
    print(FIXED ? strstr(text, pattern) != NULL : !pattern[matched]);
}
