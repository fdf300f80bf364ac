// Caps a range in a segment tree by visiting every leaf that is above the cap. Input: queries.
#include <algorithm>
#include <cstdio>

constexpr int SIZE = 1 << 17;
int top[2 * SIZE], from, to, cap;

void lower(int node, int left, int right) {
    if (right < from || to < left || top[node] <= cap) return;
    if (left == right) return void(top[node] = cap);
    const int middle = (left + right) / 2;
    lower(2 * node, left, middle), lower(2 * node + 1, middle + 1, right);
    top[node] = std::max(top[2 * node], top[2 * node + 1]);
}

int highest(int node, int left, int right) {
    if (right < from || to < left) return 0;
    if (from <= left && right <= to) return top[node];
    const int middle = (left + right) / 2;
    return std::max(highest(2 * node, left, middle), highest(2 * node + 1, middle + 1, right));
}

int main() {
    int n, q, kind;
    if (std::scanf("%d %d", &n, &q) != 2) return 1;
    for (int i = 1; i <= n; ++i) std::scanf("%d", top + SIZE + i);
    for (int i = SIZE - 1; i; --i) top[i] = std::max(top[2 * i], top[2 * i + 1]);
    while (std::scanf("%d %d %d", &kind, &from, &to) == 3) {
        if (kind == 2) std::printf("%d\n", highest(1, 0, SIZE - 1));
        else if (std::scanf("%d", &cap) == 1) lower(1, 0, SIZE - 1);
    }
}
