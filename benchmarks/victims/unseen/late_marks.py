"""Searches a grid breadth first, and marks a cell only as it leaves the queue. Input: grid."""

from collections import deque

height, width = map(int, input().split())
grid = [[*input(), "#"] for _ in range(height)] + [["#"] * (width + 1)]
queue = deque([(0, 0)])
while queue:
    r, c = queue.popleft()
    grid[r][c] = "#"
    for y, x in (r + 1, c), (r, c + 1), (r - 1, c), (r, c - 1):
        if grid[y][x] == ".":
            queue.append((y, x))
print(sum(row.count(".") for row in grid))
