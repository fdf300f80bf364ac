import random
from pathlib import Path

import pytest

from checkers.matching import draw
from judge.base.tables import Table
from judge.kit import Reader
from judge.model.drawing import drawing_from
from judge.views.html.sketch import sketch_of


def checked(values):
    return drawing_from(Table(values, Path("draw")))


def pairs_text(header, pairs):
    return "\n".join([header, *(f"{a} {b}" for a, b in pairs)])


def picture(edges, output, side=6):
    texts = {"input": pairs_text(f"{side} {side} {len(edges)}", edges), "output": output}
    return draw(*(Reader(text.encode(), name=name, strict=False) for name, text in texts.items()))


def edges_of(drawing, *roles):
    labels = [node.label for node in drawing.nodes]
    return {(labels[each.tail], labels[each.head]) for each in drawing.edges if each.role in roles}


def is_matching(edges):
    return len({end for edge in edges for end in edge}) == 2 * len(edges)


def test_a_matching_drawing_is_a_proof():
    rng, kinds = random.Random(1), set()
    for _ in range(200):
        edges = rng.sample([(a, b) for a in range(6) for b in range(6)], rng.randint(1, 14))
        taken = []
        for edge in edges:
            if all(edge[0] != a and edge[1] != b for a, b in taken):
                taken.append(edge)
        readable = rng.random() < 0.8
        drawing = checked(picture(edges, pairs_text(str(len(taken)), taken) if readable else "?"))
        graph = edges_of(drawing, "plain", "chosen", "missing", "wrong")
        assert graph == {(f"L{a}", f"R{b}") for a, b in edges}
        if readable:
            assert edges_of(drawing, "chosen", "wrong") == {(f"L{a}", f"R{b}") for a, b in taken}
        better = edges_of(drawing, "chosen", "missing")
        marked = {node.label for node in drawing.nodes if node.role == "marked"}
        assert is_matching(better)
        if has_path := bool(edges_of(drawing, "missing")):
            assert len(better) == len(taken) + 1
        else:
            assert len(marked) == len(better)
            assert all(marked & set(edge) for edge in graph)
        kinds.add((readable, has_path))
    assert kinds == {(True, True), (True, False), (False, False)}


def test_a_crowded_graph_is_not_drawn():
    assert picture([(i, i) for i in range(30)], "0", side=30) is None


def test_loops_and_parallel_edges_are_told_apart():
    ends = [(0, 1), (1, 0), (0, 1), (0, 0), (0, 0)]
    nodes = [{"x": 0, "y": 0}, {"x": 1e-300, "y": 0}]
    edges = [{"tail": tail, "head": head} for tail, head in ends]
    sketch = sketch_of(checked({"nodes": nodes, "edges": edges, "directed": True}))
    assert len({stroke.middle for stroke in sketch.strokes}) == len(ends)
    left, top, width, height = sketch.box
    for x, y in (stroke.middle for stroke in sketch.strokes):
        assert left < x < left + width and top < y < top + height


@pytest.fixture
def run_with(judge, write):
    def run(body, test="1"):
        checker = f"def check(input, output):\n return False\ndef draw(input, output):\n {body}\n"
        write({"check.py": checker, "a.py": "print(7)", "1.in": test, "1.out": "1"})
        return judge("run", "a.py", "--checker", "check.py", "--json", "--html", "page.html")

    return run


def test_a_problem_draws_its_own_failures(run_with, tmp_path):
    outcome = run_with("return {'nodes': [{'x': 0, 'y': 0, 'label': output.int('n', 0, 9)}]}")
    assert outcome.result["drawing"]["nodes"] == [{"x": 0, "y": 0, "label": "7", "role": "plain"}]
    assert "<text>7</text>" in (tmp_path / "page.html").read_text()


def test_a_large_input_is_not_drawn(run_with):
    outcome = run_with("raise ValueError", test="1 " * 2000)
    assert "drawing" not in outcome.result
    assert "no drawing" not in outcome.text


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("return 1 / 0", "ZeroDivisionError"),
        ("return '<svg onload=alert(1)>'", "check.py: draw: expected a table"),
        ("return {'nodes': [{'x': float('nan'), 'y': 0}]}", "draw.nodes[1].x: expected a number"),
        ("return {'nodes': [{'x': 0, 'y': 0, 'role': 'red'}]}", "unknown role 'red'"),
        ("return {'nodes': [{'x': 0, 'y': 0}], 'edges': [{'tail': 0, 'head': 1}]}", "0 to 0"),
    ],
)
def test_a_faulty_drawing_costs_only_the_drawing(run_with, tmp_path, body, cause):
    outcome = run_with(body)
    assert (outcome.status, outcome.result["verdict"]) == (1, "WA")
    assert cause in outcome.text
    assert "<figure>" not in (tmp_path / "page.html").read_text()
