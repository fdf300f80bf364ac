/**
 * Description: The textbook reduction to maximum flow, solved by a textbook Dinitz: an explicit
 *   network with a source, a sink and a reverse arc for every arc. That is 800,000 arcs, all
 *   visited in each of hundreds of phases.
 * Complexity: O(E sqrt V) time on this network, O(V + E) memory.
 * Status: correct, but expected TLE on the classic tests, in spite of the better bound.
 */
#include <algorithm>
#include <cstdio>
#include <limits>
#include <queue>
#include <vector>

class Network {
public:
    using Flow = long long;

    struct Arc {
        int from, to;
        Flow capacity, flow;
    };

    std::vector<Arc> arcs;  // Arc i ^ 1 is the reverse of arc i.
    int phases = 0;

    explicit Network(int vertices) : outgoing(vertices) {}

    void add_arc(int from, int to, Flow capacity) {
        outgoing[from].push_back(static_cast<int>(arcs.size()));
        arcs.push_back({from, to, capacity, 0});
        outgoing[to].push_back(static_cast<int>(arcs.size()));
        arcs.push_back({to, from, 0, 0});
    }

    Flow max_flow(int source, int sink) {
        Flow total = 0;
        while (assign_levels(source, sink)) {
            ++phases;
            current.assign(outgoing.size(), 0);
            while (Flow pushed = push(source, sink, std::numeric_limits<Flow>::max())) {
                total += pushed;
            }
        }
        return total;
    }

private:
    static constexpr int UNREACHED = -1;

    std::vector<std::vector<int>> outgoing;
    std::vector<int> level;
    std::vector<unsigned> current;  // Of each vertex: its first arc not known to be useless.

    bool assign_levels(int source, int sink) {
        level.assign(outgoing.size(), UNREACHED);
        level[source] = 0;
        std::queue<int> queue;
        for (queue.push(source); !queue.empty(); queue.pop()) {
            const int vertex = queue.front();
            for (int id : outgoing[vertex]) {
                const Arc& arc = arcs[id];
                if (arc.flow < arc.capacity && level[arc.to] == UNREACHED) {
                    level[arc.to] = level[vertex] + 1;
                    queue.push(arc.to);
                }
            }
        }
        return level[sink] != UNREACHED;
    }

    // Sends up to `limit` along one path of the level graph.
    Flow push(int vertex, int sink, Flow limit) {
        if (vertex == sink) return limit;
        for (unsigned& i = current[vertex]; i < outgoing[vertex].size(); ++i) {
            const int id = outgoing[vertex][i];
            Arc& arc = arcs[id];
            if (arc.flow == arc.capacity || level[arc.to] != level[vertex] + 1) continue;
            if (Flow pushed = push(arc.to, sink, std::min(limit, arc.capacity - arc.flow))) {
                arc.flow += pushed;
                arcs[id ^ 1].flow -= pushed;
                return pushed;
            }
        }
        return 0;
    }
};

int main() {
    int left, right, edges;
    if (std::scanf("%d %d %d", &left, &right, &edges) != 3) return 1;
    const int source = left + right, sink = source + 1;
    Network network(sink + 1);
    for (int i = 0; i < edges; ++i) {
        int a, b;
        if (std::scanf("%d %d", &a, &b) != 2) return 1;
        network.add_arc(a, left + b, 1);
    }
    for (int a = 0; a < left; ++a) network.add_arc(source, a, 1);
    for (int b = 0; b < right; ++b) network.add_arc(left + b, sink, 1);

    std::printf("%lld\n", network.max_flow(source, sink));
    for (int i = 0; i < edges; ++i) {
        const auto& arc = network.arcs[2 * i];
        if (arc.flow > 0) std::printf("%d %d\n", arc.from, arc.to - left);
    }
    std::fprintf(stderr, "#stat phases=%d\n", network.phases);
}
