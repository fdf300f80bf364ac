// Alternating trees with blossoms. A vertex is outer if an alternating path of even length leads
// to it from a root, and inner if only an odd one is known. An edge between two outer vertices of
// one tree, a bridge, closes an odd cycle: a blossom, all of whose vertices are outer.
#pragma once
#include <utility>
#include <vector>

#include "graph.h"

struct Edge {
    int from, to;

    Edge reversed() const { return {to, from}; }
};

// Link is Edge, or an Edge that carries more.
template <class Link>
class Forest {
public:
    explicit Forest(int size) : nodes(size) {}

    bool is_reached(int v) const { return nodes[v].state != UNREACHED; }
    bool is_outer(int v) const { return nodes[v].state >= ROOT; }
    int root_of(int v) const { return nodes[v].root; }
    const std::vector<int>& vertices() const { return reached; }

    // The vertex of v's blossom that is nearest the root.
    int base_of(int v) {
        while (nodes[v].base != v) v = nodes[v].base = nodes[nodes[v].base].base;
        return v;
    }

    void clear() {
        for (int v : reached) nodes[v].state = UNREACHED;
        reached.clear();
    }

    void plant(int root) { add(root, ROOT, root, FREE, {}); }

    // Hangs a matched pair, link.to and its mate, under the outer vertex link.from.
    void grow(Link link, int mate) {
        add(link.to, INNER, root_of(link.from), mate, link);
        add(mate, GROWN, root_of(link.from), link.to, link);
    }

    // The base of the blossom that a bridge closes. The two ends climb in turns, so that the cost
    // is in proportion to the cycle and not to the depth of the tree.
    int meeting_point(Link bridge) {
        ++climbs;
        for (int v = base_of(bridge.from), other = base_of(bridge.to);; std::swap(v, other)) {
            if (v == FREE) continue;
            if (std::exchange(nodes[v].climb, climbs) == climbs) return v;
            v = nodes[v].state == ROOT ? FREE : base_of(nodes[v].link.from);
        }
    }

    // Merges one side of the cycle, from bridge.from up, into `base`. Calls `visit` with each
    // vertex that this makes outer, and its mate.
    template <class Visit>
    void shrink(Link bridge, int base, Visit visit) {
        for (int v = base_of(bridge.from); v != base; v = base_of(nodes[v].link.from)) {
            Node& inner = nodes[nodes[v].mate];
            nodes[v].base = inner.base = base;
            inner.state = SHRUNK;
            inner.link = bridge;
            visit(nodes[v].mate, v);
        }
    }

    // Appends, in no order, the unmatched edges of the even path from v up to `end`.
    void trace(int v, int end, std::vector<Link>& path) const {
        while (v != end) {
            const Node& node = nodes[v];
            path.push_back(node.link);
            // The way from a shrunk vertex leads down its own side, and over the bridge.
            if (node.state == SHRUNK) trace(node.link.from, node.mate, path);
            v = node.state == SHRUNK ? node.link.to : node.link.from;
        }
    }

    // The unmatched edges of the augmenting path that `last` completes from an outer vertex.
    std::vector<Link> path_ending_with(Link last) const {
        std::vector<Link> path{last};
        trace(last.from, root_of(last.from), path);
        return path;
    }

private:
    enum State { UNREACHED, INNER, ROOT, GROWN, SHRUNK };

    struct Node {
        State state;
        int base, root, mate, climb;
        Link link;  // The edge by which its pair was reached; once shrunk, the bridge.
    };

    std::vector<Node> nodes;
    std::vector<int> reached;
    int climbs = 0;

    void add(int v, State state, int root, int mate, Link link) {
        nodes[v] = {state, v, root, mate, 0, link};
        reached.push_back(v);
    }
};
