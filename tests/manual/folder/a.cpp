// Sums in 32 bits.
#include <cstdio>

int main() {
    int n, sum = 0;
    scanf("%d", &n);
    for (int value; n-- && scanf("%d", &value) == 1;) sum += value;
    printf("%d\n", sum);
}
