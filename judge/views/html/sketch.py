"""Turn a problem's drawing into coordinates and paths for SVG. Points are complex numbers."""

from collections import Counter
from itertools import combinations

from judge.base.records import record
from judge.model.drawing import ROLES, Drawing, Edge, Node

_RADIUS, _MARGIN, _SPACING, _LARGEST, _BEND = 17, 26, 76, 1000, 34


@record
class Stroke:
    edge: Edge
    path: str
    arrow: str
    middle: tuple[float, float]


@record
class Sketch:
    box: tuple[float, float, float, float]  # Left, top, width and height.
    nodes: list[tuple[float, float, Node]]
    strokes: list[Stroke]


def _pair(point: complex) -> tuple[float, float]:
    return round(point.real, 1), round(point.imag, 1)


def _path(*steps: str | complex) -> str:
    return " ".join(
        step if isinstance(step, str) else "{} {}".format(*_pair(step)) for step in steps
    )


def _unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1


def _placed(nodes: tuple[Node, ...]) -> list[complex]:
    """Scaled so that the closest nodes are well apart, unless that would be too large."""
    xs, ys = [node.x for node in nodes], [node.y for node in nodes]
    points = [complex(node.x - min(xs), node.y - min(ys)) for node in nodes]
    extent = max(max(xs) - min(xs), max(ys) - min(ys))
    closest = min((abs(a - b) for a, b in combinations(points, 2) if a != b), default=1)
    step = max(closest / _SPACING, extent / _LARGEST, 1e-300)
    return [point / step for point in points]


def _stroke(edge: Edge, tail: complex, head: complex, earlier: int, directed: bool) -> Stroke:
    """`earlier` edges join the same two nodes; this one bends around them."""
    if tail == head:
        reach = 3 * _RADIUS + 16 * earlier
        controls = [tail + reach * (-0.7 - 1j), tail + reach * (0.7 - 1j)]
    else:
        forward = 1 if edge.tail < edge.head else -1
        bend = _BEND * ((earlier + 1) // 2) * (-1) ** earlier * forward
        aside = _unit(head - tail) * 1j * bend
        controls = [(2 * tail + head) / 3 + aside, (tail + 2 * head) / 3 + aside]
    back = _unit(controls[1] - head)
    tip = head + _RADIUS * back
    arrow = _path("M", tip, "L", tip + back * (11 + 5j), tip + back * (11 - 5j), "Z")
    end = tip + 9 * back if directed else head
    middle = (tail + 3 * sum(controls) + head) / 8
    path = _path("M", tail, "C", *controls, end)
    return Stroke(edge, path, arrow if directed else "", _pair(middle))


def sketch_of(drawing: Drawing) -> Sketch:
    points = _placed(drawing.nodes)
    joined: Counter[frozenset[int]] = Counter()
    strokes = []
    for edge in sorted(drawing.edges, key=lambda each: ROLES.index(each.role)):  # Plain ones below.
        ends = frozenset((edge.tail, edge.head))
        tail, head = points[edge.tail], points[edge.head]
        strokes.append(_stroke(edge, tail, head, joined[ends], drawing.directed))
        joined[ends] += 1
    xs, ys = zip(*map(_pair, points), *(stroke.middle for stroke in strokes), strict=True)
    left, top = round(min(xs)) - _MARGIN, round(min(ys)) - _MARGIN
    box = left, top, round(max(xs)) + _MARGIN - left, round(max(ys)) + _MARGIN - top
    nodes = [(*_pair(point), node) for point, node in zip(points, drawing.nodes, strict=True)]
    return Sketch(box, nodes, strokes)
