// The input, the output and the dynamic programme that the solutions share. They differ in how
// they give the children of a vertex labels of their own.
#pragma once
#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <vector>

constexpr int MAX_LABELS = 30;
constexpr long long INFINITE = 1e18;

using Row = std::array<long long, MAX_LABELS>;  // A cost for each label.
using Matrix = std::vector<Row>;

// Given each child's cost for each label, with fewer children than labels, returns for every label
// the least cost of giving the children different labels other than that one.
using Assign = Row (*)(const Matrix& children, int labels);

inline int read_int() {
    int value;
    if (std::scanf("%d", &value) != 1) std::exit(1);
    return value;
}

class Tree {
public:
    explicit Tree(Assign assign) : assign(assign), n(read_int()), labels(read_int()) {
        penalty = read_int();
        cost.resize(n), neighbours.resize(n);
        for (Row& row : cost) std::generate_n(row.begin(), labels, read_int);
        for (int i = 1; i < n; ++i) {
            const int u = read_int() - 1, v = read_int() - 1;
            neighbours[u].push_back(v), neighbours[v].push_back(u);
        }
    }

    long long cheapest() const {
        // A leaf never pays the penalty, so as the root it needs no parent's label.
        int root = 0;
        while (neighbours[root].size() > 1) ++root;
        return least(subtree(root, root)[0]);
    }

private:
    Assign assign;
    int n, labels, penalty;
    Matrix cost;
    std::vector<std::vector<int>> neighbours;

    long long least(const Row& row) const {
        return *std::min_element(row.begin(), row.begin() + labels);
    }

    // The least cost of v's subtree, by the label of its parent and then by its own.
    Matrix subtree(int v, int parent) const {
        std::vector<Matrix> below;
        for (int child : neighbours[v]) {
            if (child != parent) below.push_back(subtree(child, v));
        }
        const int degree = static_cast<int>(neighbours[v].size());
        Matrix best(labels), children(below.size());
        for (int own = 0; own < labels; ++own) {
            long long unconstrained = 0;
            for (std::size_t i = 0; i < below.size(); ++i) {
                children[i] = below[i][own];
                unconstrained += least(children[i]);
            }
            Row distinct;
            distinct.fill(degree > 1 ? INFINITE : unconstrained);
            if (1 < degree && degree <= labels) distinct = assign(children, labels);
            for (int above = 0; above < labels; ++above) {
                const long long rest = std::min(unconstrained + penalty, distinct[above]);
                best[above][own] = cost[v][own] + rest;
            }
        }
        return best;
    }
};

inline void solve_cases(Assign assign) {
    const int cases = read_int();
    for (int number = 1; number <= cases; ++number) {
        std::printf("Case #%d: %lld\n", number, Tree(assign).cheapest());
    }
}
