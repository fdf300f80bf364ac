// The input and output that the solutions share.
#pragma once
#include <cstdio>
#include <cstdlib>
#include <vector>

using Matrix = std::vector<std::vector<int>>;
constexpr int FREE = -1;

inline Matrix read_matrix() {
    int n;
    if (std::scanf("%d", &n) != 1) std::exit(1);
    Matrix cost(n, std::vector<int>(n));
    for (auto& row : cost) {
        for (int& entry : row) {
            if (std::scanf("%d", &entry) != 1) std::exit(1);
        }
    }
    return cost;
}

inline void print(const Matrix& cost, const std::vector<int>& column_of) {
    const std::size_t n = cost.size();
    long long total = 0;
    for (std::size_t row = 0; row < n; ++row) total += cost[row][column_of[row]];
    std::printf("%lld\n", total);
    for (std::size_t row = 0; row < n; ++row) {
        std::printf("%d%c", column_of[row], row + 1 < n ? ' ' : '\n');
    }
}
