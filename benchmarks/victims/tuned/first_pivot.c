/* Quicksort around the first element: quadratic on a sorted array. Input: array. */
#include <stdio.h>

static int a[200000];

static void sort(int low, int high) {
    if (high - low < 2) return;
    int pivot = a[low], smaller = low;
    for (int i = low + 1; i < high; i++) {
        if (a[i] < pivot) {
            int moved = a[++smaller];
            a[smaller] = a[i];
            a[i] = moved;
        }
    }
    a[low] = a[smaller];
    a[smaller] = pivot;
    sort(low, smaller);
    sort(smaller + 1, high);
}

int main(void) {
    int n;
    if (scanf("%d", &n) != 1) return 1;
    for (int i = 0; i < n; i++)
        if (scanf("%d", &a[i]) != 1) return 1;
    sort(0, n);
    for (int i = 0; i < n; i++) printf("%d\n", a[i]);
}
