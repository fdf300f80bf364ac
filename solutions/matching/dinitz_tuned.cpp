/**
 * Description: A general maximum-flow routine written for speed. The arcs of a vertex lie side by
 *   side in one array and hold only their residual capacity. Levels are distances to the sink, and
 *   their search stops at the source, so the depth-first search enters only vertices that led to
 *   the sink when the phase began. One descent sends a whole blocking flow.
 * Complexity: O(E sqrt V) time on this network, O(V + E) memory.
 * Status: expected AC on the classic tests, but behind the solutions that build no network.
 */
#include <algorithm>
#include <cstdio>
#include <limits>
#include <numeric>
#include <vector>

struct Edge {
    int from, to, capacity;
};

class Network {
public:
    int phases = 0;

    Network(int vertices, const std::vector<Edge>& edges)
        : first(vertices + 1), arcs(2 * edges.size()), reverse(arcs.size()), queue(vertices) {
        for (const Edge& edge : edges) ++first[edge.from + 1], ++first[edge.to + 1];
        std::partial_sum(first.begin(), first.end(), first.begin());
        current = first;
        for (const Edge& edge : edges) {
            const int forward = current[edge.from]++, backward = current[edge.to]++;
            arcs[forward] = {edge.to, edge.capacity, 0};
            arcs[backward] = {edge.from, 0, edge.capacity};
            reverse[forward] = backward;
            reverse[backward] = forward;
            arc_of_edge.push_back(forward);
        }
    }

    long long max_flow(int source, int sink) {
        long long total = 0;
        while (assign_levels(source, sink)) {
            ++phases;
            current = first;
            total += push(source, sink, std::numeric_limits<int>::max());
        }
        return total;
    }

    int flow(int edge) const { return arcs[arc_of_edge[edge]].residual_back; }

private:
    static constexpr int UNREACHED = -1;

    struct Arc {
        // With the reverse arc's residual here too, the search from the sink reads in order.
        int to, residual, residual_back;
    };

    std::vector<int> first;  // Vertex v has arcs first[v] to first[v + 1] - 1.
    std::vector<Arc> arcs;
    std::vector<int> reverse, queue, arc_of_edge, level, current;

    bool assign_levels(int source, int sink) {
        level.assign(queue.size(), UNREACHED);
        level[sink] = 0;
        queue[0] = sink;
        for (int head = 0, tail = 1; head < tail; ++head) {
            const int vertex = queue[head];
            for (int id = first[vertex], end = first[vertex + 1]; id < end; ++id) {
                const Arc& arc = arcs[id];
                if (arc.residual_back == 0 || level[arc.to] != UNREACHED) continue;
                level[arc.to] = level[vertex] + 1;
                if (arc.to == source) return true;
                queue[tail++] = arc.to;
            }
        }
        return false;
    }

    // Sends as much of `limit` as the level graph will carry.
    int push(int vertex, int sink, int limit) {
        if (vertex == sink) return limit;
        int sent = 0;
        for (int& id = current[vertex]; id < first[vertex + 1]; ++id) {
            Arc& arc = arcs[id];
            if (arc.residual == 0 || level[arc.to] != level[vertex] - 1) continue;
            const int pushed = push(arc.to, sink, std::min(limit - sent, arc.residual));
            if (pushed == 0) continue;
            Arc& back = arcs[reverse[id]];
            back.residual_back = arc.residual -= pushed;
            back.residual = arc.residual_back += pushed;
            sent += pushed;
            if (sent == limit) break;
        }
        return sent;
    }
};

int main() {
    int left, right, edges;
    if (std::scanf("%d %d %d", &left, &right, &edges) != 3) return 1;
    const int source = left + right, sink = source + 1;
    std::vector<Edge> list;
    list.reserve(edges + left + right);
    for (int i = 0; i < edges; ++i) {
        int a, b;
        if (std::scanf("%d %d", &a, &b) != 2) return 1;
        list.push_back({a, left + b, 1});
    }
    for (int a = 0; a < left; ++a) list.push_back({source, a, 1});
    for (int b = 0; b < right; ++b) list.push_back({left + b, sink, 1});

    Network network(sink + 1, list);
    std::printf("%lld\n", network.max_flow(source, sink));
    for (int i = 0; i < edges; ++i) {
        if (network.flow(i) > 0) std::printf("%d %d\n", list[i].from, list[i].to - left);
    }
    std::fprintf(stderr, "#stat phases=%d\n", network.phases);
}
