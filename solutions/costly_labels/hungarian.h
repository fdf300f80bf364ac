// The Hungarian algorithm for d rows and K >= d columns, in O(d^2 K). Each row is added along a
// shortest path, and prices on the columns keep the lengths from being negative.
#pragma once
#include <numeric>
#include <utility>

#include "tree.h"

struct Assignment {
    static constexpr int FREE = -1;

    std::array<int, MAX_LABELS> row_of;
    Row price{};  // With these added, every row has its cheapest column. A free one has none.
    long long total = 0;

    Assignment(const Matrix& cost, int columns) {
        row_of.fill(FREE);
        for (int row = 0; row < static_cast<int>(cost.size()); ++row) add(cost, columns, row);
        for (int j = 0; j < columns; ++j) total += row_of[j] == FREE ? 0 : cost[row_of[j]][j];
    }

private:
    void add(const Matrix& cost, int columns, int new_row) {
        Row distance;
        distance.fill(INFINITE);
        std::array<int, MAX_LABELS> previous, order;  // The first `open` of `order` are unsettled.
        std::iota(order.begin(), order.end(), 0);
        int open = columns, column = FREE;
        long long offset = 0;
        for (int row = new_row; row != FREE; row = row_of[column]) {
            if (column != FREE) offset = distance[column] - cost[row][column] - price[column];
            int nearest = 0;
            long long least = INFINITE;
            for (int i = 0; i < open; ++i) {
                const int j = order[i];
                const long long offer = offset + cost[row][j] + price[j];
                if (offer < distance[j]) distance[j] = offer, previous[j] = column;
                if (distance[j] < least) least = distance[j], nearest = i;
            }
            column = order[nearest];
            std::swap(order[nearest], order[--open]);
        }
        for (; open < columns; ++open) {
            price[order[open]] += distance[column] - distance[order[open]];
        }
        for (; previous[column] != FREE; column = previous[column]) {
            row_of[column] = row_of[previous[column]];
        }
        row_of[column] = new_row;
    }
};
