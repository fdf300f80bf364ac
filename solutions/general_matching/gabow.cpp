/**
 * Description: Gabow's method, from "The weighted matching approach to maximum cardinality
 *   matching" (2017). As in Hopcroft-Karp, a phase augments along a maximal set of disjoint
 *   shortest paths, so the next phase has only longer ones.
 *   1. Edmonds' weighted search, with weight 2 on matched edges and 0 on the others, grows trees
 *      from all free vertices until two meet. At time t it finds the paths of 2t - 1 edges.
 *   2. Keep the edges that its duals make tight, and contract the blossoms formed before the last
 *      moment. Every augmenting path of this graph stands for a shortest one of the original.
 *   3. A depth-first search finds a maximal set of those, with blossoms of its own.
 * Complexity: O(sqrt V) phases of O(E) union-find operations; O(V + E) memory.
 * Status: expected AC everywhere.
 */
#include <cassert>
#include <numeric>

#include "forest.h"

// Steps 1 and 2.
class ShortestPaths {
public:
    int time = 0;

    ShortestPaths(const Graph& graph, const std::vector<int>& mate)
        : graph(graph), mate(mate), forest(graph.size()), level(graph.size()),
          contracted(graph.size()), next(graph.size()), due(graph.size() / 2 + 2) {}

    // Returns whether there is an augmenting path.
    bool search(const std::vector<int>& roots) {
        forest.clear();
        for (; latest > 0; --latest) due[latest].clear();
        std::iota(contracted.begin(), contracted.end(), 0);
        std::iota(next.begin(), next.end(), 0);
        for (int root : roots) forest.plant(root), level[root] = 0;
        for (int root : roots) schedule_edges(root);

        for (time = 1; time <= latest; ++time) {
            merges.clear();
            for (std::size_t i = 0; i < due[time].size(); ++i) {
                if (joins_two_trees(due[time][i])) return true;
            }
            for (auto [v, base] : merges) contracted[v] = base, std::swap(next[v], next[base]);
        }
        return false;
    }

    // A contracted blossom goes by its base. Its members form a ring.
    int blossom_of(int v) {
        while (contracted[v] != v) v = contracted[v] = contracted[contracted[v]];
        return v;
    }
    int next_member(int v) const { return next[v]; }

    int dual(int v) const {
        if (!forest.is_reached(v)) return 1;
        return forest.is_outer(v) ? level[v] + 1 - time : time - level[v];
    }

    // Appends the unmatched edges on the way from v to the base of its contracted blossom.
    void trace_to_base(int v, std::vector<Edge>& path) { forest.trace(v, blossom_of(v), path); }

private:
    const Graph& graph;
    const std::vector<int>& mate;
    Forest<Edge> forest;
    std::vector<int> level;  // The shortest path from a root: even if outer, odd if inner.
    std::vector<int> contracted, next;
    std::vector<Edge> merges;            // Of this moment: a vertex, and its new base.
    std::vector<std::vector<Edge>> due;  // The edges that become tight at each time.
    int latest = 0;

    void schedule_edges(int v) {
        for (int w : graph[v]) {
            if (w == mate[v] || (forest.is_reached(w) && !forest.is_outer(w))) continue;
            const int when = forest.is_outer(w) ? (level[v] + level[w]) / 2 + 1 : level[v] + 2;
            if (when >= static_cast<int>(due.size())) continue;  // No path is that long.
            due[when].push_back({v, w});
            if (when > latest) latest = when;
        }
    }

    bool joins_two_trees(Edge edge) {
        const auto [v, w] = edge;
        if (!forest.is_reached(w)) {
            forest.grow(edge, mate[w]);
            level[w] = time - 1, level[mate[w]] = time;
            schedule_edges(mate[w]);
        } else if (forest.is_outer(w) && dual(v) + dual(w) == 0) {
            if (forest.root_of(v) != forest.root_of(w)) return true;
            const int base = forest.meeting_point(edge);
            for (Edge bridge : {edge, edge.reversed()}) {
                forest.shrink(bridge, base, [&](int outer, int its_mate) {
                    level[outer] = 2 * time - 1 - level[outer];
                    merges.push_back({outer, base}), merges.push_back({its_mate, base});
                    schedule_edges(outer);
                });
            }
        }
        return false;
    }
};

// Step 3. Its vertices are the contracted blossoms.
class DisjointPaths {
public:
    DisjointPaths(const Graph& graph, const std::vector<int>& mate, ShortestPaths& shortest)
        : graph(graph), mate(mate), shortest(shortest), forest(graph.size()), age(graph.size()) {}

    // Returns the unmatched edges of all the paths.
    const std::vector<Edge>& search(const std::vector<int>& roots) {
        forest.clear(), found.clear();
        clock = 0;
        for (int root : roots) {
            if (forest.is_reached(root)) continue;
            forest.plant(root);
            age[root] = clock++;
            explore(root);
        }
        return found;
    }

private:
    struct Link : Edge {
        Edge original;

        Link reversed() const { return {Edge::reversed(), original}; }
    };

    const Graph& graph;
    const std::vector<int>& mate;
    ShortestPaths& shortest;
    Forest<Link> forest;
    std::vector<int> age;  // When it was grown as an outer vertex.
    std::vector<Edge> found;
    int clock = 0;

    bool explore(int blossom) {
        int v = blossom;
        do {
            for (int w : graph[v]) {
                if (w == mate[v] || shortest.dual(v) + shortest.dual(w) != 0) continue;
                if (follow({{blossom, shortest.blossom_of(w)}, {v, w}})) return true;
            }
            v = shortest.next_member(v);
        } while (v != blossom);
        return false;
    }

    bool follow(Link link) {
        if (forest.is_reached(link.to)) return forest.is_outer(link.to) && close_blossom(link);
        if (mate[link.to] != FREE) {
            const int outer = shortest.blossom_of(mate[link.to]);
            forest.grow(link, outer);
            age[outer] = clock++;
            return explore(outer);
        }
        forest.plant(link.to);  // No later path may end here.
        for (const Link& step : forest.path_ending_with(link)) {
            found.push_back(step.original);
            shortest.trace_to_base(step.original.from, found);
            shortest.trace_to_base(step.original.to, found);
        }
        return true;
    }

    // Only a bridge to a descendant counts, and the new outer vertices are explored from the top
    // down. Then what a path leaves behind is explored to the end, and needs no second visit.
    bool close_blossom(Link bridge) {
        const int base = forest.base_of(bridge.from), below = forest.base_of(bridge.to);
        if (forest.root_of(below) != forest.root_of(base) || age[below] <= age[base]) return false;
        std::vector<int> outers;
        forest.shrink(bridge.reversed(), base, [&](int outer, int) { outers.push_back(outer); });
        for (; !outers.empty(); outers.pop_back()) {
            if (explore(outers.back())) return true;
        }
        return false;
    }
};

int main() {
    const Graph graph = read_graph();
    std::vector<int> mate(graph.size(), FREE), roots(graph.size());
    std::iota(roots.begin(), roots.end(), 0);
    ShortestPaths shortest(graph, mate);
    DisjointPaths disjoint(graph, mate, shortest);

    int phases = 0;
    for (int previous = 0; shortest.search(roots); previous = shortest.time, ++phases) {
        assert(shortest.time > previous);  // The bound on the phases rests on this.
        for (auto [v, w] : disjoint.search(roots)) mate[v] = w, mate[w] = v;
        std::erase_if(roots, [&](int v) { return mate[v] != FREE || graph[v].empty(); });
    }
    print(mate);
    std::fprintf(stderr, "#stat phases=%d\n", phases);
}
