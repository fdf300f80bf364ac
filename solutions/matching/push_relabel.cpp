/**
 * Description: Push-relabel with global relabelling. A right vertex's label is a lower bound on
 *   the steps from it to a free one. Free left vertices take turns: each takes its lowest
 *   neighbour, raises that label, and sends the previous partner to the back of the queue.
 *   Labels that rise a step at a time go stale, so after every L pushes a search makes them exact.
 * Complexity: O(V^2) pushes, each of which scans one vertex's edges; O(V + E) memory.
 * Status: expected AC everywhere.
 */
#include <algorithm>
#include <cstdio>
#include <queue>
#include <vector>

constexpr int FREE = -1;

int left, right;  // A label of `right` or more means that no free vertex can be reached.
std::vector<std::vector<int>> of_left, of_right;  // Neighbours.
std::vector<int> left_partner, right_partner, label;

void relabel_all() {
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
    of_left.resize(left);
    of_right.resize(right);
    for (int i = 0; i < edges; ++i) {
        int a, b;
        if (std::scanf("%d %d", &a, &b) != 2) return 1;
        of_left[a].push_back(b);
        of_right[b].push_back(a);
    }

    left_partner.assign(left, FREE);
    right_partner.assign(right, FREE);
    std::queue<int> active;
    for (int a = 0; a < left; ++a) active.push(a);
    int size = 0, relabellings = 0;
    for (long long turn = 0; !active.empty(); ++turn, active.pop()) {
        if (turn % left == 0) relabel_all(), ++relabellings;
        const int a = active.front();
        const auto lowest = std::min_element(of_left[a].begin(), of_left[a].end(),
                                             [](int b, int c) { return label[b] < label[c]; });
        if (lowest == of_left[a].end() || label[*lowest] >= right) continue;
        const int b = *lowest, evicted = right_partner[b];
        if (evicted == FREE) {
            ++size;
        } else {
            left_partner[evicted] = FREE;
            active.push(evicted);
        }
        left_partner[a] = b;
        right_partner[b] = a;
        ++label[b];
    }

    std::printf("%d\n", size);
    for (int b = 0; b < right; ++b) {
        if (right_partner[b] != FREE) std::printf("%d %d\n", right_partner[b], b);
    }
    std::fprintf(stderr, "#stat relabellings=%d\n", relabellings);
}
