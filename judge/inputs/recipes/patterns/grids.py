"""The cells of a grid, row after row. The `wall` is the highest value, or else the lowest."""


def _walls(cells: list[bool], low: int, high: int, wall: str) -> list[int]:
    return [high if cell == (wall == "high") else low for cell in cells]


def snake(rows: int, width: int, low: int, high: int, wall: str = "high") -> list[int]:
    """One corridor, to and fro."""
    gaps = (-1, width - 1, -1, 0)
    cells = [r % 2 == 1 and c != gaps[r % 4] for r in range(rows) for c in range(width)]
    return _walls(cells, low, high, wall)


def upright_snake(rows: int, width: int, low: int, high: int, wall: str = "high") -> list[int]:
    turned = snake(width, rows, low, high, wall)
    return [cell for r in range(rows) for cell in turned[r::rows]]


def chequered(rows: int, width: int, low: int, high: int, wall: str = "high") -> list[int]:
    return _walls([(r + c) % 2 == 1 for r in range(rows) for c in range(width)], low, high, wall)


def slope(rows: int, width: int, low: int, high: int, winding: bool = False) -> list[int]:
    """Rising away from the first corner, or along a snake."""
    if winding:
        steps = [
            r * width + (width + ~c if r % 2 else c) for r in range(rows) for c in range(width)
        ]
    else:
        steps = [r + c for r in range(rows) for c in range(width)]
    last = max([1, *steps])
    return [low + step * (high - low) // last for step in steps]
