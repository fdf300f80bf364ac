/* Each program here has one bug, and is its own reference when compiled with FIXED set to 1. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef FIXED
#define FIXED 0
#endif

enum { MAX = 256 };
typedef long long i64;
static int a[MAX], weight[MAX][MAX]; /* A weight of 0: there is no such edge. */

static inline int next(void) {
    int value;
    if (scanf("%d", &value) != 1) exit(1);
    return value;
}

static inline void next_word(char *word) {
    if (scanf("%255s", word) != 1) exit(1);
}

static inline void read_array(int n) {
    for (int i = 0; i < n; i++) a[i] = next();
}

static inline void read_edges(int count) {
    while (count--) {
        int u = next(), v = next();
        weight[u][v] = weight[v][u] = 1;
    }
}

static inline i64 max(i64 x, i64 y) { return x > y ? x : y; }
static inline void print(i64 value) { printf("%lld\n", value); }
