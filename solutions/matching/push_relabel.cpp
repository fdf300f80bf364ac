/**
 * Description: Push-relabel with global relabelling. A right vertex's label is a lower bound on
 *   the steps from it to a free one. Free left vertices take turns: each takes its lowest
 *   neighbour and sends the previous partner to the back of the queue. The way on from that
 *   neighbour now leads through the second lowest, so its label rises to one more than that.
 *   Such local steps let labels go stale, so after every L pushes a search makes them exact.
 * Complexity: O(V^2) pushes, each of which scans one vertex's edges; O(V + E) memory.
 * Status: expected AC everywhere.
 */
#include <cstdio>
#include <numeric>
#include <queue>
#include <span>
#include <utility>
#include <vector>

constexpr int FREE = -1;

// Flat arrays: a vector for each vertex would cost more to build than most graphs do to match.
class Adjacency {
public:
    Adjacency(int size, const std::vector<int>& from, const std::vector<int>& to)
        : first(size + 1), target(to.size()) {
        for (int v : from) ++first[v];
        std::partial_sum(first.begin(), first.end(), first.begin());
        for (auto edge = to.size(); edge-- > 0;) target[--first[from[edge]]] = to[edge];
    }

    std::span<const int> operator[](int v) const {
        return {target.data() + first[v], target.data() + first[v + 1]};
    }

private:
    std::vector<int> first, target;
};

int left, right;  // A label of `right` or more means that no free vertex can be reached.
std::vector<int> left_partner, right_partner, label;

void relabel_all(const Adjacency& of_right) {
    label.assign(right, right);
    std::vector<int> queue;
    for (int b = 0; b < right; ++b) {
        if (right_partner[b] == FREE) label[b] = 0, queue.push_back(b);
    }
    for (std::size_t i = 0; i < queue.size(); ++i) {
        for (int a : of_right[queue[i]]) {
            const int next = left_partner[a];
            if (next != FREE && label[next] == right) {
                label[next] = label[queue[i]] + 1;
                queue.push_back(next);
            }
        }
    }
}

int main() {
    int edges;
    if (std::scanf("%d %d %d", &left, &right, &edges) != 3) return 1;
    std::vector<int> lefts(edges), rights(edges);
    for (int i = 0; i < edges; ++i) {
        if (std::scanf("%d %d", &lefts[i], &rights[i]) != 2) return 1;
    }
    const Adjacency of_left(left, lefts, rights), of_right(right, rights, lefts);

    left_partner.assign(left, FREE);
    right_partner.assign(right, FREE);
    label.assign(right, 0);
    std::queue<int> active;
    for (int a = 0; a < left; ++a) active.push(a);
    int size = 0, relabellings = 0;
    for (long long turn = 1; !active.empty(); ++turn, active.pop()) {
        if (turn % left == 0) relabel_all(of_right), ++relabellings;
        const int a = active.front();
        int b = FREE, lowest = right, second = right;
        for (int neighbour : of_left[a]) {
            if (label[neighbour] < lowest) {
                b = neighbour, second = std::exchange(lowest, label[neighbour]);
            } else if (label[neighbour] < second) {
                second = label[neighbour];
            }
        }
        if (b == FREE) continue;
        if (const int evicted = std::exchange(right_partner[b], a); evicted == FREE) {
            ++size;
        } else {
            left_partner[evicted] = FREE;
            active.push(evicted);
        }
        left_partner[a] = b;
        label[b] = second + 1;
    }

    std::printf("%d\n", size);
    for (int b = 0; b < right; ++b) {
        if (right_partner[b] != FREE) std::printf("%d %d\n", right_partner[b], b);
    }
    std::fprintf(stderr, "#stat relabellings=%d\n", relabellings);
}
