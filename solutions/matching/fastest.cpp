/**
 * Description: The fastest matcher here, in one file that Library Checker takes as it is.
 *   1. Karp and Sipser's two rules shrink the graph until every vertex has three neighbours.
 *      A vertex with one neighbour is matched to it. A vertex with two is removed and they are
 *      merged, since it can have whichever of them the rest of the matching leaves free.
 *   2. Push-relabel matches the kernel that remains, swapping the sides when it stalls.
 *   3. The edges used by the rules and by the kernel's matching form a forest, which holds a
 *      maximum matching of the whole graph. Matching it from the leaves up undoes every merge.
 * Complexity: O(E log V) steps for the rules. The kernel swaps sides at most V times, with O(V^2)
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

namespace {

constexpr int NONE = -1;

struct Edge {
    int from, to;
};

// Reads numbers below 10^7, eight bytes at a time, through a buffer that stays in the cache.
class Input {
public:
    int number() {
        for (;; ++at) {
            if (end - at < 8) refill();
            if (*at >= '0' || at == end) break;
        }
        std::uint64_t word;
        std::memcpy(&word, at, 8);
        // Digits have bit 4 set; blanks, line ends and the padding do not.
        const int digits = __builtin_ctzll((~word & 0x1010101010101010) | 1ULL << 60) / 8;
        if (digits == 0) _exit(1);
        at += digits + 1;
        word = (word & 0x0f0f0f0f0f0f0f0f) << (64 - 8 * digits);
        word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
        word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
        return static_cast<int>((word * 10000 + (word >> 32)) & 0xffffffff);
    }

private:
    static constexpr int SIZE = 1 << 16;
    char buffer[SIZE + 16];
    char *at = buffer, *end = buffer;

    void refill() {
        const auto kept = at < end ? end - at : 0;
        std::memmove(buffer, at, kept);
        at = buffer;
        end = buffer + kept;
        while (end - at < 8) {
            const auto got = read(STDIN_FILENO, end, buffer + SIZE - end);
            if (got <= 0) break;
            end += got;
        }
        std::memset(end, 0, 8);
    }
};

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
    explicit Forest(int size) : nodes(size) { edges.reserve(size); }

    void add(Edge edge) { edges.push_back(edge); }

    // Calls `take` for each edge of a maximum matching: a free leaf takes its parent if it can.
    template <class Take>
    void match(Take take) {
        for (auto [v, w] : edges) {
            ++nodes[v].degree, nodes[v].others ^= w;
            ++nodes[w].degree, nodes[w].others ^= v;
        }
        for (int start = 0; start < static_cast<int>(nodes.size()); ++start) {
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
    std::vector<Node> nodes;
    std::vector<Edge> edges;
};

// Vertex v's neighbours are target[first[v]] to target[first[v + 1] - 1].
struct Adjacency {
    std::vector<int> first{0}, target;

    int size() const { return static_cast<int>(first.size()) - 1; }

    Adjacency reversed(int targets) const {
        Adjacency back{std::vector<int>(targets + 1), std::vector<int>(target.size())};
        for (int w : target) ++back.first[w];
        for (int w = 0; w < targets; ++w) back.first[w + 1] += back.first[w];
        for (int v = 0; v < size(); ++v) {
            for (int i = first[v]; i < first[v + 1]; ++i) back.target[--back.first[target[i]]] = v;
        }
        return back;
    }
};

struct Kernel {
    Adjacency rows;
    int columns = 0;
    std::vector<Edge> originals;  // The input's edge behind each of rows.target.
};

// Applies the two rules. Merged vertices form a group, which goes by its union-find root.
class Reducer {
public:
    Reducer(int size, const std::vector<Edge>& edges, Forest& forest)
        : links(size), lists(size), target(2 * edges.size()), forest(forest) {
        for (auto [a, b] : edges) ++links[a].degree, ++links[b].degree;
        for (int v = 0, end = 0; v < size; ++v) {
            const int degree = links[v].degree;
            end += degree;
            lists[v] = {end, end, NONE, degree};
            links[v].parent = v;
        }
        for (auto [a, b] : edges) target[--lists[a].begin] = b, target[--lists[b].begin] = a;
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
            for (int v : batch) {
                if (links[v].parent == v && links[v].degree != REMOVED) examine(v);
            }
        }
    }

    // The groups that are left, with those rooted below `left` as rows.
    Kernel kernel(int left) {
        Kernel kernel;
        kernel.rows.target.reserve(target.size() / 2);
        kernel.originals.reserve(target.size() / 2);
        std::vector<int> column(links.size() - left, NONE), last_row;
        for (int v = 0; v < left; ++v) {
            if (links[v].parent != v || links[v].degree == REMOVED) continue;
            each_edge(v, [&](Edge edge, int group) {
                int& number = column[group - left];
                if (number == NONE) number = kernel.columns++, last_row.push_back(NONE);
                if (std::exchange(last_row[number], v) == v) return;
                kernel.rows.target.push_back(number);
                kernel.originals.push_back(edge);
            });
            kernel.rows.first.push_back(static_cast<int>(kernel.originals.size()));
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
    std::vector<int> target, waiting, batch;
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
                    target[i] = target[list.begin++];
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

    PushRelabel(const Adjacency& rows, int columns)
        : bidders(rows), goods(rows.reversed(columns)), unreachable(std::max(rows.size(), columns)),
          owner(unreachable, NONE), held(unreachable), label(unreachable), queue(unreachable + 1),
          active(rows.size()) {
        std::iota(active.begin(), active.end(), 0);
        std::size_t at_relabelling = active.size();
        while (!active.empty()) {
            // Counting edges, not pushes, keeps a vertex of high degree from being scanned often.
            if (scanned > bidders.target.size() / 2) {
                // Bidders that stall are racing for the same nearest vertex, while from the other
                // side each may have a path of its own. Waiting for one to finish bounds the swaps.
                const std::size_t finished = at_relabelling - active.size();
                if (finished > 0 && 4 * finished < at_relabelling) swap_sides();
                relabel_all();
                at_relabelling = active.size();
            }
            std::size_t kept = 0;
            for (int bidder : active) {
                const int evicted = push(bidder);
                active[kept] = evicted;
                kept += evicted != NONE;
            }
            active.resize(kept);
        }
        if (swaps % 2) swap_sides();
    }

    int row_of(int column) const { return owner[column]; }

private:
    Adjacency bidders, goods;
    const int unreachable;
    std::vector<int> owner, held;  // The partner of each good; of each bidder, after `invert`.
    std::vector<int> label, queue, active;
    std::size_t scanned = 0;  // Edges, since the labels were last exact.

    int push(int bidder) {
        // A label and its vertex share one word, so the two lowest are found with no branch.
        std::int64_t lowest = std::int64_t{unreachable} << 32, second = lowest;
        for (int i = bidders.first[bidder]; i < bidders.first[bidder + 1]; ++i) {
            const int good = bidders.target[i];
            const std::int64_t offer = std::int64_t{label[good]} << 32 | good;
            const std::int64_t loser = offer < lowest ? lowest : offer;
            second = loser < second ? loser : second;
            lowest ^= offer ^ loser;
        }
        scanned += bidders.first[bidder + 1] - bidders.first[bidder];
        if (lowest >> 32 == unreachable) return NONE;
        const int good = static_cast<int>(lowest);
        label[good] = static_cast<int>(second >> 32) + 1;
        return std::exchange(owner[good], bidder);
    }

    // Fills in `held`, and lists the goods that nobody holds.
    void invert(std::vector<int>& free) {
        std::fill(held.begin(), held.end(), NONE);
        free.clear();
        for (int good = 0; good < goods.size(); ++good) {
            if (owner[good] == NONE) {
                free.push_back(good);
            } else {
                held[owner[good]] = good;
            }
        }
    }

    void swap_sides() {
        invert(active);
        std::swap(bidders, goods), std::swap(owner, held);
        ++swaps;
    }

    // Makes every label exact, by a breadth-first search from the free goods.
    void relabel_all() {
        ++relabellings;
        scanned = 0;
        invert(queue);
        int size = static_cast<int>(queue.size());
        queue.resize(unreachable + 1);
        std::fill(label.begin(), label.end(), unreachable);
        for (int begin = 0, height = 0; begin < size; ++height) {
            for (const int end = size; begin < end; ++begin) {
                const int good = queue[begin];
                label[good] = height;
                for (int i = goods.first[good]; i < goods.first[good + 1]; ++i) {
                    queue[size] = std::exchange(held[goods.target[i]], NONE);
                    size += queue[size] != NONE;
                }
            }
        }
    }
};

Input input;
Output output;

}  // namespace

int main() {
    const int left = input.number(), right = input.number();
    std::vector<Edge> edges(input.number());
    for (auto& [a, b] : edges) a = input.number(), b = left + input.number();

    Forest forest(left + right);
    Reducer reducer(left + right, edges, forest);
    reducer.reduce(2);  // Merging is dearer, so it waits until it is needed.
    reducer.reduce(3);
    const Kernel kernel = reducer.kernel(left);
    const PushRelabel matching(kernel.rows, kernel.columns);
    for (int row = 0; row < kernel.rows.size(); ++row) {
        for (int i = kernel.rows.first[row]; i < kernel.rows.first[row + 1]; ++i) {
            if (matching.row_of(kernel.rows.target[i]) == row) forest.add(kernel.originals[i]);
        }
    }

    edges.clear();
    forest.match([&](int v, int w) { edges.push_back({std::min(v, w), std::max(v, w) - left}); });
    output.number(edges.size(), '\n');
    for (auto [a, b] : edges) output.number(a, ' '), output.number(b, '\n');
    output.flush();
    std::fprintf(stderr, "#stat kernel_edges=%zu\n#stat relabellings=%d\n#stat swaps=%d\n",
                 kernel.originals.size(), matching.relabellings, matching.swaps);
    return 0;
}
