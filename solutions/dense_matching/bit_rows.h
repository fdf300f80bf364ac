// What the solutions share: sets of right vertices, the graph as such sets, input and output.
#pragma once
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <vector>

constexpr int NONE = -1;
constexpr int MAX_SIDE = 4000, WORDS = (MAX_SIDE + 63) / 64;

struct Bits {
    std::uint64_t words[WORDS] = {};

    bool has(int b) const { return words[b / 64] >> b % 64 & 1; }
    void add(int b) { words[b / 64] |= 1ULL << b % 64; }
    void remove(int b) { words[b / 64] &= ~(1ULL << b % 64); }
    void add_all(const Bits& other) {
        for (int word = 0; word < WORDS; ++word) words[word] |= other.words[word];
    }
};

// The lowest vertex in both sets from `word` on, or NONE. Leaves `word` where the scan stopped.
inline int next_common(const Bits& one, const Bits& other, int& word) {
    for (; word < WORDS; ++word) {
        if (const auto both = one.words[word] & other.words[word]) {
            return 64 * word + __builtin_ctzll(both);
        }
    }
    return NONE;
}

struct Graph {
    int left, right;
    std::vector<Bits> rows;
    std::vector<int> left_partner, right_partner;

    Graph() {
        if (std::scanf("%d %d ", &left, &right) != 2) std::exit(1);
        rows.resize(left);
        left_partner.assign(left, NONE), right_partner.assign(right, NONE);
        char digits[MAX_SIDE + 8] = {};
        for (Bits& row : rows) {
            if (std::fread(digits, right, 1, stdin) != 1 || std::scanf(" ") > 0) std::exit(1);
            for (int b = 0; b < right; b += 8) {
                // The product gathers the low bits of eight digits in its top byte.
                std::uint64_t eight;
                std::memcpy(&eight, digits + b, 8);
                eight = (eight & 0x0101010101010101) * 0x0102040810204080 >> 56;
                row.words[b / 64] |= eight << b % 64;
            }
        }
    }

    void match(int a, int b) { left_partner[a] = b, right_partner[b] = a; }

    void print() const {
        int size = 0;
        for (int b : left_partner) size += b != NONE;
        std::printf("%d\n", size);
        for (int a = 0; a < left; ++a) {
            if (left_partner[a] != NONE) std::printf("%d %d\n", a, left_partner[a]);
        }
    }
};
