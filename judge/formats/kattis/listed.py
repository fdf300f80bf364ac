"""BAPCtools' `generators.yaml` lists every case, so it shows which have not been built."""

import re
from collections.abc import Iterator
from pathlib import Path

from judge.base.tables import Table
from judge.base.units import counted
from judge.formats.kattis.groups import JUDGED
from judge.model.problem import Gap

_FILE = "generators/generators.yaml"


def _listed(node: object, path: str) -> Iterator[tuple[str, int]]:
    """The folder of each entry, and how many cases it makes."""
    if not (isinstance(node, dict) and ("data" in node or "include" in node or not path)):
        count = node.get("count", 1) if isinstance(node, dict) else 1
        if span := re.fullmatch(r"(-?\d+)\.\.=(-?\d+)", str(count)):
            count = int(span[2]) - int(span[1]) + 1
        if not isinstance(node, dict) or node.keys() & {"generate", "copy", "in"}:
            size = len(count) if isinstance(count, list) else count if type(count) is int else 1
            yield path.partition("/")[0], size * (node is not None)
        return
    data = node.get("data") or {}
    for entries in data if isinstance(data, list) else [data]:
        for name, child in entries.items() if isinstance(entries, dict) else ():
            yield from _listed(child, f"{path}/{name}".lstrip("/"))


def unbuilt(folder: Path, present: set[str]) -> list[Gap]:
    if not (folder / _FILE).is_file():
        return []
    listed = list(_listed(Table.from_yaml(folder / _FILE).values, ""))
    gaps = []
    for top in JUDGED:
        wanted = sum(count for place, count in listed if place == top)
        if (found := sum(name.startswith(f"{top}/") for name in present)) < wanted:
            message = f"{_FILE} lists {counted(wanted, 'case')} in {top}, and data/ has {found}"
            gaps.append(Gap("missing_tests", _FILE, f"{message}; run: bt generate"))
    return gaps
