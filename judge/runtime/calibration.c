/* A fixed piece of work like a typical solution's: branchy arithmetic, then a walk through more
 * memory than the inner caches hold. Takes a number of rounds; prints the fastest's CPU seconds. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { CELLS = 1 << 19 };
static uint32_t next[CELLS];

static uint32_t round_of_work(void) {
    uint64_t state = 1;
    uint32_t at = 0, sum = 0;
    for (uint32_t i = 0; i < CELLS; i++) next[i] = i;
    for (int pass = 0; pass < 4; pass++) {
        for (uint32_t i = CELLS - 1; i > 0; i--) {
            state = state * 6364136223846793005u + 1442695040888963407u;
            uint32_t j = (state >> 33) % i, kept = next[i];
            next[i] = next[j], next[j] = kept;
        }
        for (int step = 0; step < CELLS; step++) {
            at = next[at] ^ (step & 1);
            for (uint32_t bits = at & 15; bits; bits >>= 1) sum = sum * 31 + at;
        }
    }
    return sum;
}

int main(int count, char **words) {
    double fastest = 1e9;
    volatile uint32_t kept = 0;
    for (int round = 0; round < atoi(words[count - 1]); round++) {
        clock_t start = clock();
        kept += round_of_work();
        double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
        if (seconds < fastest) fastest = seconds;
    }
    printf("%.6f\n", fastest);
}
