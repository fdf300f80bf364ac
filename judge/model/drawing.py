"""A problem's picture of a small failure. It comes from untrusted code, so it is only data."""

from judge.base.errors import suggestion
from judge.base.records import keyword_record
from judge.base.tables import Table

ROLES = ("plain", "chosen", "missing", "wrong", "marked")
_MOST_NODES, _MOST_EDGES = 200, 1000
_LONGEST_LABEL, _LONGEST_TEXT = 12, 1000


@keyword_record
class Node:
    x: float
    y: float
    label: str
    role: str


@keyword_record
class Edge:
    tail: int  # Positions in the list of nodes.
    head: int
    label: str
    role: str


@keyword_record
class Drawing:
    nodes: tuple[Node, ...]
    edges: tuple[Edge, ...]
    directed: bool
    caption: str
    legend: dict[str, str]  # What each role means here.


def drawing_from(table: Table) -> Drawing:
    nodes, edges, legend = table.tables("nodes"), table.tables("edges"), table.table("legend")
    if not 1 <= len(nodes) <= _MOST_NODES:
        raise table.error("nodes", f"expected 1 to {_MOST_NODES}, found {len(nodes)}")
    if len(edges) > _MOST_EDGES:
        raise table.error("edges", f"expected at most {_MOST_EDGES}, found {len(edges)}")
    return Drawing(
        nodes=tuple(
            Node(x=_place(each, "x"), y=_place(each, "y"), label=_label(each), role=_role(each))
            for each in nodes
        ),
        edges=tuple(
            Edge(
                tail=_end(each, "tail", len(nodes)),
                head=_end(each, "head", len(nodes)),
                label=_label(each),
                role=_role(each),
            )
            for each in edges
        ),
        directed=table.get("directed", bool, False),
        caption=table.get("caption", str, "")[:_LONGEST_TEXT],
        legend={
            role: legend.required(role, str)[:_LONGEST_TEXT] for role in ROLES if role in legend
        },
    )


def _place(node: Table, key: str) -> float:
    value = node.required(key, float)
    if not abs(value) <= 1e18:  # Written this way to reject NaN too.
        raise node.error(key, f"expected a number within ±1e18, found {value}")
    return value


def _end(edge: Table, key: str, nodes: int) -> int:
    index = edge.required(key, int)
    if not 0 <= index < nodes:
        raise edge.error(key, f"expected a node from 0 to {nodes - 1}, found {index!r:.20}")
    return index


def _label(item: Table) -> str:
    value = item.values.get("label")
    text = str(value) if type(value) in (int, float) else item.get("label", str, "")
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


def _role(item: Table) -> str:
    role = item.get("role", str, "plain")
    if role not in ROLES:
        raise item.error("role", f"unknown role '{role[:40]}'{suggestion(role[:40], ROLES)}")
    return role
