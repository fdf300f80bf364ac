/**
 * Description: The fastest matcher here, in one file that Library Checker takes as it is.
 *   1. Karp and Sipser's two rules shrink the graph until every vertex has three neighbours.
 *      A vertex with one neighbour is matched to it. A vertex with two is removed and they are
 *      merged, since it can have whichever of them the rest of the matching leaves free.
 *   2. Push-relabel matches the kernel that remains, swapping the sides when it stalls.
 *   3. The edges used by the rules and by the kernel's matching form a forest, which holds a
 *      maximum matching of the whole graph. Matching it from the leaves up undoes every merge.
 *   If the rules remove next to nothing, push-relabel gets the whole graph, and there is no step 3.
 * Complexity: O(E log V) steps for the rules. Push-relabel swaps sides at most V times, with O(V^2)
 *   pushes between swaps as each raises a label; a push scans one vertex. O(V + E) memory.
 * Status: expected AC everywhere; tested against the certificate checker.
 */
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <numeric>
#include <utility>
#include <vector>

// All memory comes from one arena of huge pages, which saves thousands of page faults and most TLB
// misses. Nothing is freed: the largest input takes under 32 MiB.
#ifndef __SANITIZE_ADDRESS__
void* operator new(std::size_t size) {
    constexpr std::size_t ARENA = 64 << 20, HUGE_PAGE = 2 << 20;
    static char* const arena = static_cast<char*>(std::aligned_alloc(HUGE_PAGE, ARENA));
    static std::size_t used = 0;
#ifdef MADV_HUGEPAGE
    if (used == 0) madvise(arena, ARENA, MADV_HUGEPAGE);
#endif
    char* const block = arena + used;
    used += (size + 64) / 64 * 64;
    if (used > ARENA) std::abort();
    return block;
}
void operator delete(void*) noexcept {}
void operator delete(void*, std::size_t) noexcept {}
#endif

namespace {

constexpr int NONE = -1, MAX_EDGES = 200'000;

struct Edge {
    int from, to;
};

std::uint64_t load(const char* bytes) {
    std::uint64_t word;
    std::memcpy(&word, bytes, 8);
    return word;
}

// Reads every number of the input; each must be below 10^7. A first pass over a block finds where
// they end, so that parsing one need not wait for the length of the one before.
std::vector<int> read_numbers() {
    constexpr int BLOCK = 1 << 15;
    constexpr std::uint64_t DIGITS = 0x1010101010101010;  // Blanks and line ends lack this bit.
    static char buffer[8 + BLOCK + 64];
    static std::uint16_t ends[BLOCK / 2 + 64];
    char* const text = buffer + 8;  // The bytes before it are the last of the previous block.
    std::vector<int> numbers;
    numbers.reserve(3 + 2 * MAX_EDGES);
    for (bool more = true; more;) {
        int size = static_cast<int>(read(STDIN_FILENO, text, BLOCK));
        if (size <= 0) more = false, size = 1, text[0] = '\n';
        std::memset(text + size, '0', 64);  // A number that is cut ends in the next block.

        int count = 0;
        for (int at = 0; at < size; at += 64) {
            std::uint64_t digits = 0;
#pragma GCC unroll 8
            for (int i = 0; i < 64; i += 8) {
                digits |= ((load(text + at + i) & DIGITS) >> 4) * 0x0102040810204080 >> 56 << i;
            }
            std::uint64_t stops = ~digits & (digits << 1 | (text[at - 1] >> 4 & 1));
            std::uint16_t* next = ends + count;
            count += __builtin_popcountll(stops);
            do {  // Writing a few too many is cheaper than a branch on their number.
#pragma GCC unroll 12
                for (int i = 0; i < 12; ++i, stops &= stops - 1) {
                    *next++ = at + __builtin_ctzll(stops | 1ULL << 63);
                }
            } while (stops);
        }

        numbers.resize(numbers.size() + count);
        int* const parsed = numbers.data() + numbers.size() - count;
        for (int i = 0; i < count; ++i) {
            std::uint64_t word = load(buffer + ends[i]);
            word &= 0x0f0f0f0f0f0f0f0f << (67 - __builtin_clzll(~word & DIGITS));
            word = (word * (10 << 8 | 1) >> 8) & 0x00ff00ff00ff00ff;
            word = (word * (100 << 16 | 1) >> 16) & 0x0000ffff0000ffff;
            parsed[i] = static_cast<int>(word * (10000ULL << 32 | 1) >> 32);
        }
        std::memmove(buffer, buffer + size, 8);
    }
    return numbers;
}

// Writes numbers below 10^6 with no branch on their length.
class Output {
public:
    Output() {
        for (int i = 0; i < 1000; ++i) triples[i] = i / 100 | i / 10 % 10 << 8 | i % 10 << 16;
    }

    void number(unsigned value, char after) {
        if (at > buffer + SIZE) flush();
        std::uint64_t word = triples[value / 1000] | std::uint64_t{triples[value % 1000]} << 24;
        const int zeros = __builtin_ctzll(word | 1ULL << 40) / 8;
        word = (word | 0x303030303030 | static_cast<std::uint64_t>(after) << 48) >> 8 * zeros;
        std::memcpy(at, &word, 8);
        at += 7 - zeros;
    }

    void flush() {
        std::fwrite(buffer, 1, at - buffer, stdout);
        at = buffer;
    }

private:
    static constexpr int SIZE = 1 << 16;
    std::uint32_t triples[1000];
    char buffer[SIZE + 16];
    char* at = buffer;
};

// A forest needs no adjacency lists: a leaf's one neighbour is the XOR of all it has left.
class Forest {
public:
    explicit Forest(int size) : size(size) { edges.reserve(size); }

    void add(Edge edge) { edges.push_back(edge); }
    int edge_count() const { return static_cast<int>(edges.size()); }

    // Calls `take` for each edge of a maximum matching: a free leaf takes its parent if it can.
    template <class Take>
    void match(Take take) {
        std::vector<Node> nodes(size);
        for (auto [v, w] : edges) {
            ++nodes[v].degree, nodes[v].others ^= w;
            ++nodes[w].degree, nodes[w].others ^= v;
        }
        for (int start = 0; start < size; ++start) {
            for (int v = start; v <= start && nodes[v].degree == 1; v = nodes[v].others) {
                Node &leaf = nodes[v], &parent = nodes[leaf.others];
                leaf.degree = 0;
                --parent.degree, parent.others ^= v;
                if (!leaf.matched && !parent.matched) {
                    parent.matched = true;
                    take(v, leaf.others);
                }
            }
        }
    }

private:
    struct Node {
        int others;
        unsigned degree : 31, matched : 1;
    };
    int size;
    std::vector<Edge> edges;
};

// The left vertices come first, and then the right ones. Vertex v's neighbours are
// target[first[v]] to target[first[v + 1] - 1].
struct Graph {
    int left, size;
    std::vector<int> first, target;

    // `ends` has a left and a right vertex for each edge, and each side counts from 0.
    Graph(int left, int right, const int* ends, int edges)
        : left(left), size(left + right), first(size + 1), target(2 * edges) {
        int* const right_first = first.data() + left;
        for (int i = 0; i < 2 * edges; i += 2) ++first[ends[i]], ++right_first[ends[i + 1]];
        std::partial_sum(first.begin(), first.end(), first.begin());
        // One side at a time, since the cache holds little more.
        for (int i = 0; i < 2 * edges; i += 2) target[--first[ends[i]]] = left + ends[i + 1];
        for (int i = 0; i < 2 * edges; i += 2) target[--right_first[ends[i + 1]]] = ends[i];
    }

    int edge_count() const { return first[size] / 2; }
    int degree(int v) const { return first[v + 1] - first[v]; }

    bool has_degree_1_or_2() const {
        for (int v = 0; v < size; ++v) {
            if (degree(v) == 1 || degree(v) == 2) return true;
        }
        return false;
    }
};

struct Kernel {
    int left = 0, right = 0;
    std::vector<int> ends;
    std::vector<Edge> originals;  // The input's edge behind each pair of ends.
};

// Applies the two rules. Merged vertices form a group, which goes by its union-find root.
class Reducer {
public:
    Reducer(Graph& graph, Forest& forest)
        : links(graph.size), lists(graph.size), target(graph.target.data()),
          edge_count(graph.edge_count()), forest(forest) {
        for (int v = 0; v < graph.size; ++v) {
            links[v] = {v, graph.degree(v)};
            lists[v] = {graph.first[v], graph.first[v + 1], NONE, graph.degree(v)};
        }
    }

    // Goes on until every group has `neighbours` neighbours: 2 for the first rule, 3 for both.
    void reduce(int neighbours) {
        enough = neighbours;
        for (int v = 0; v < static_cast<int>(links.size()); ++v) {
            if (links[v].degree < enough) waiting.push_back(v);
        }
        while (!waiting.empty()) {
            batch.swap(waiting);
            waiting.clear();
            for (std::size_t i = 0; i < batch.size(); ++i) {
                if (i + 9 < batch.size()) {
                    __builtin_prefetch(&links[batch[i + 9]]);
                    __builtin_prefetch(&lists[batch[i + 9]]);
                    __builtin_prefetch(target + lists[batch[i + 6]].begin);
                }
                const int v = batch[i];
                if (links[v].parent == v && links[v].degree != REMOVED) examine(v);
            }
        }
    }

    // The groups that are left, with those rooted below `left` as rows.
    Kernel kernel(int left) {
        Kernel kernel;
        kernel.ends.reserve(2 * edge_count);
        kernel.originals.reserve(edge_count);
        std::vector<int> column(links.size() - left, NONE), last_row;
        for (int v = 0; v < left; ++v) {
            if (links[v].parent != v || links[v].degree == REMOVED) continue;
            each_edge(v, [&](Edge edge, int group) {
                int& number = column[group - left];
                if (number == NONE) number = kernel.right++, last_row.push_back(NONE);
                if (std::exchange(last_row[number], v) == v) return;
                kernel.ends.push_back(kernel.left), kernel.ends.push_back(number);
                kernel.originals.push_back(edge);
            });
            ++kernel.left;
        }
        return kernel;
    }

private:
    static constexpr int REMOVED = 1 << 30;

    struct Link {
        int parent;
        // A lower bound on a group's distinct neighbours. The exact number would cost a hash
        // table. A group is waiting to be examined whenever this is below `enough`.
        int degree;
    };
    struct List {
        int begin, end;  // The vertex's own edges, in `target`.
        int next;        // The next member of its group.
        int weight;      // The edges that the whole group began with.
    };

    std::vector<Link> links;
    std::vector<List> lists;
    int* const target;  // The graph's own, which is only reordered.
    const int edge_count;
    std::vector<int> waiting, batch;
    int enough = 0;
    Forest& forest;

    int group_of(int v) {
        while (links[v].parent != v) v = links[v].parent = links[links[v].parent].parent;
        return v;
    }

    // Visits the edges to groups that are still there. Returns the group's last member.
    template <class Visit>
    int each_edge(int member, Visit visit) {
        for (;; member = lists[member].next) {
            const List list = lists[member];
            for (int i = list.begin; i < list.end; ++i) {
                const int group = group_of(target[i]);
                if (links[group].degree != REMOVED) visit(Edge{member, target[i]}, group);
            }
            if (list.next == NONE) return member;
        }
    }

    int warn_neighbours(int v) {
        return each_edge(v, [this](Edge, int group) {
            if (links[group].degree-- == enough) waiting.push_back(group);
        });
    }

    // Looks for enough distinct neighbours, and applies a rule if there are fewer. The dead and
    // parallel edges met on the way are dropped, so the amortised cost is constant.
    void examine(int v) {
        Edge edges[2];
        int groups[2] = {NONE, NONE}, found = 0;
        for (int member = v, previous = NONE; member != NONE; member = lists[member].next) {
            List& list = lists[member];
            for (int i = list.begin; i < list.end; ++i) {
                const int group = group_of(target[i]);
                if (links[group].degree == REMOVED || group == groups[0] || group == groups[1]) {
                    std::swap(target[i], target[list.begin++]);
                } else if (found + 1 == enough) {
                    links[v].degree = enough;
                    return;
                } else {
                    edges[found] = {member, target[i]};
                    groups[found++] = group;
                }
            }
            if (list.begin < list.end || member == v) {
                previous = member;
            } else {
                lists[previous].next = list.next;
            }
        }

        links[v].degree = REMOVED;
        for (int i = 0; i < found; ++i) forest.add(edges[i]);
        if (found == 1) {
            links[groups[0]].degree = REMOVED;
            warn_neighbours(groups[0]);
        } else if (found == 2) {
            merge(groups[0], groups[1]);
        }
    }

    // A common neighbour loses a degree, and walking the lighter group finds them all.
    void merge(int heavy, int light) {
        if (lists[heavy].weight < lists[light].weight) std::swap(heavy, light);
        const int last = warn_neighbours(light);
        lists[last].next = std::exchange(lists[heavy].next, light);
        lists[heavy].weight += lists[light].weight;
        links[light].parent = heavy;
        const int degree = std::max(links[heavy].degree, links[light].degree) - 1;
        if (degree < 3 && links[heavy].degree >= 3) waiting.push_back(heavy);
        links[heavy].degree = degree;
    }
};

// Free vertices of one side, the bidders, each take their lowest neighbour and evict its partner.
// The other side are the goods, and a good's label is a lower bound on its steps to a free one.
class PushRelabel {
public:
    int relabellings = 0, swaps = 0;

    explicit PushRelabel(const Graph& graph)
        : first(graph.first.data()), target(graph.target.data()), bidders{0, graph.left},
          goods{graph.left, graph.size}, unreachable(graph.size), mate(graph.size, NONE),
          label(graph.size), queue(std::max(bidders.size(), goods.size()) + 1) {
        if (bidders.size() > goods.size()) std::swap(bidders, goods);  // Fewer must give up.
        active.resize(bidders.size());
        std::iota(active.begin(), active.end(), bidders.begin);

        // Counting edges, not pushes, keeps a vertex of high degree from being scanned often.
        const int period = graph.edge_count() / 4 + graph.size / 32;
        for (std::size_t at_relabelling = active.size(); !active.empty();) {
            const std::size_t before = active.size();
            for (scanned = 0; scanned <= period && !active.empty();) push_all();
            if (2 * active.size() < before) continue;  // Stale labels are still good enough.

            // Bidders that stall are racing for the same nearest vertex, while from the other
            // side each may have a path of its own. Waiting for one to finish bounds the swaps.
            const std::size_t finished = at_relabelling - active.size();
            if (finished > 0 && 4 * finished < at_relabelling) swap_sides();
            relabel_all();
            at_relabelling = active.size();
        }
    }

    // Calls `take` with the left and the right end of each matched edge.
    template <class Take>
    void each_pair(Take take) const {
        for (int v = goods.begin; v < goods.end; ++v) {
            if (mate[v] != NONE) take(std::min(v, mate[v]), std::max(v, mate[v]));
        }
    }

private:
    // In edges. A round with few bidders is dearer for each, as no cache misses overlap.
    static constexpr int ROUND_COST = 16;

    struct Side {
        int begin, end;

        int size() const { return end - begin; }
    };

    const int *const first, *const target;
    Side bidders, goods;
    const int unreachable;
    std::vector<int> mate;  // Of each good; of each bidder too, after `invert`.
    std::vector<int> label, queue, active;
    int scanned = 0;  // Edges, in this period.

    // GCC drops a call that only prefetches, unless it is inlined first.
    [[gnu::always_inline]] void look_ahead(const std::vector<int>& list, int at, int size) const {
        if (at + 9 >= size) return;
        __builtin_prefetch(first + list[at + 9]);
        __builtin_prefetch(target + first[list[at + 6]]);
    }

    void push_all() {
        const int size = static_cast<int>(active.size());
        int kept = 0;
        for (int i = 0; i < size; ++i) {
            look_ahead(active, i, size);
            const int evicted = push(active[i]);
            active[kept] = evicted;
            kept += evicted != NONE;
        }
        active.resize(kept);
        scanned += ROUND_COST;
    }

    int push(int bidder) {
        // A label and its vertex share one word, so the two lowest are found with no branch.
        std::int64_t lowest = std::int64_t{unreachable} << 32, second = lowest;
        const int begin = first[bidder], end = first[bidder + 1];
        for (int i = begin; i < end; ++i) {
            const int good = target[i];
            const std::int64_t offer = std::int64_t{label[good]} << 32 | good;
            const std::int64_t loser = offer < lowest ? lowest : offer;
            second = loser < second ? loser : second;
            lowest ^= offer ^ loser;
        }
        scanned += end - begin;
        if (lowest >> 32 == unreachable) return NONE;
        const int good = static_cast<int>(lowest);
        label[good] = static_cast<int>(second >> 32) + 1;
        return std::exchange(mate[good], bidder);
    }

    // Fills in the bidders' mates. Queues the goods that nobody holds, and returns their number.
    int invert() {
        std::fill_n(mate.begin() + bidders.begin, bidders.size(), NONE);
        int free = 0;
        for (int good = goods.begin; good < goods.end; ++good) {
            if (mate[good] == NONE) {
                queue[free++] = good;
            } else {
                mate[mate[good]] = good;
            }
        }
        return free;
    }

    void swap_sides() {
        active.assign(queue.begin(), queue.begin() + invert());
        std::swap(bidders, goods);
        ++swaps;
    }

    // Makes every label exact, by a breadth-first search from the free goods.
    void relabel_all() {
        ++relabellings;
        int size = invert();
        std::fill_n(label.begin() + goods.begin, goods.size(), unreachable);
        for (int begin = 0, height = 0; begin < size; ++height) {
            for (const int end = size; begin < end; ++begin) {
                look_ahead(queue, begin, size);
                const int good = queue[begin];
                label[good] = height;
                for (int i = first[good], last = first[good + 1]; i < last; ++i) {
                    const int next = std::exchange(mate[target[i]], NONE);
                    queue[size] = next;
                    size += next != NONE;
                }
            }
        }
    }
};

template <class Take>
void match_whole(const Graph& graph, Take take) {
    const PushRelabel matching(graph);
    matching.each_pair(take);
    std::fprintf(stderr, "#stat kernel_edges=%d\n#stat relabellings=%d\n#stat swaps=%d\n",
                 graph.edge_count(), matching.relabellings, matching.swaps);
}

void match_kernel(const Kernel& kernel, Forest& forest) {
    const int edges = static_cast<int>(kernel.originals.size());
    std::vector<int> mate(kernel.left, NONE);
    match_whole(Graph(kernel.left, kernel.right, kernel.ends.data(), edges),
                [&](int a, int b) { mate[a] = b - kernel.left; });
    for (int i = 0; i < edges; ++i) {
        if (mate[kernel.ends[2 * i]] == kernel.ends[2 * i + 1]) forest.add(kernel.originals[i]);
    }
}

// Calls `take` with the two ends of each edge of a maximum matching.
template <class Take>
void match(Graph& graph, Take take) {
    if (!graph.has_degree_1_or_2()) return match_whole(graph, take);
    Forest forest(graph.size);
    Reducer reducer(graph, forest);
    reducer.reduce(2);  // Merging is dearer, so it waits until it is needed.
    reducer.reduce(3);
    // Copying the kernel out and undoing the rules would cost more than so few of them save.
    if (forest.edge_count() < graph.edge_count() / 64) return match_whole(graph, take);
    match_kernel(reducer.kernel(graph.left), forest);
    forest.match(take);
    std::fprintf(stderr, "#stat forest_edges=%d\n", forest.edge_count());
}

Output output;

}  // namespace

int main() {
    const std::vector<int> numbers = read_numbers();
    const int left = numbers[0];
    Graph graph(left, numbers[1], &numbers[3], numbers[2]);

    std::vector<Edge> pairs;
    pairs.reserve(left);
    match(graph, [&](int v, int w) { pairs.push_back({std::min(v, w), std::max(v, w) - left}); });
    output.number(pairs.size(), '\n');
    for (auto [a, b] : pairs) output.number(a, ' '), output.number(b, '\n');
    output.flush();
    return 0;
}
