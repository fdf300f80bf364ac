// What the solutions share: distances from s and to t. They differ in how they tell whether a road
// that is on some shortest path is on all of them.
#pragma once
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <vector>

constexpr long long FAR = 1LL << 60;

struct Road {
    int from, to, length;
};

// A binary heap of towns that knows where each one is, so a key can be lowered in place.
class IndexedHeap {
public:
    explicit IndexedHeap(const std::vector<long long>& keys)
        : keys(keys), position(keys.size(), ABSENT) {}

    bool empty() const { return towns.empty(); }

    // Call it after lowering the town's key, whether or not the town is in the heap.
    void lowered(int town) {
        if (position[town] == ABSENT) position[town] = size(), towns.push_back(town);
        int at = position[town];
        for (; at > 0 && keys[town] < keys[towns[(at - 1) / 2]]; at = (at - 1) / 2) {
            place(towns[(at - 1) / 2], at);
        }
        place(town, at);
    }

    int pop() {
        const int top = towns[0], last = towns.back();
        towns.pop_back();
        int at = 0;
        for (int child = 1; child < size(); at = child, child = 2 * at + 1) {
            if (child + 1 < size() && keys[towns[child + 1]] < keys[towns[child]]) ++child;
            if (keys[last] <= keys[towns[child]]) break;
            place(towns[child], at);
        }
        if (!empty()) place(last, at);
        position[top] = ABSENT;
        return top;
    }

private:
    static constexpr int ABSENT = -1;
    const std::vector<long long>& keys;
    std::vector<int> towns, position;

    int size() const { return static_cast<int>(towns.size()); }
    void place(int town, int at) { towns[at] = town, position[town] = at; }
};

inline std::vector<long long> dijkstra(const std::vector<std::vector<Road>>& leaving, int start) {
    std::vector<long long> distance(leaving.size(), FAR);
    IndexedHeap heap(distance);
    distance[start] = 0;
    heap.lowered(start);
    while (!heap.empty()) {
        for (auto [from, to, length] : leaving[heap.pop()]) {
            if (distance[from] + length >= distance[to]) continue;
            distance[to] = distance[from] + length;
            heap.lowered(to);
        }
    }
    return distance;
}

struct Map {
    int n, source, sink;
    std::vector<Road> roads;
    std::vector<long long> from_source, to_sink;
    std::vector<int> tight;  // The roads on some shortest path, by their distance from the source.

    Map() {
        int m;
        if (std::scanf("%d %d %d %d", &n, &m, &source, &sink) != 4) std::exit(1);
        roads.resize(m);
        std::vector<std::vector<Road>> forward(n), backward(n);
        for (auto& [from, to, length] : roads) {
            if (std::scanf("%d %d %d", &from, &to, &length) != 3) std::exit(1);
            forward[from].push_back({from, to, length}), backward[to].push_back({to, from, length});
        }
        from_source = dijkstra(forward, source), to_sink = dijkstra(backward, sink);
        for (int i = 0; i < m; ++i) {
            if (detour(roads[i]) == 0) tight.push_back(i);
        }
        std::sort(tight.begin(), tight.end(), [this](int i, int j) { return start(i) < start(j); });
    }

    long long start(int road) const { return from_source[roads[road].from]; }

    long long detour(Road road) const {
        return from_source[road.from] + road.length + to_sink[road.to] - from_source[sink];
    }

    void print(const std::vector<char>& critical) const {
        for (std::size_t i = 0; i < roads.size(); ++i) {
            const long long reduction = critical[i] ? 0 : detour(roads[i]) + 1;
            std::printf("%lld\n", reduction < roads[i].length ? reduction : -1);
        }
    }
};
