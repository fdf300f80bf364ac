"""The documented keys are the reports' fields, and a type's name means one thing."""

import ast
import re
from collections import Counter
from dataclasses import fields, is_dataclass
from importlib import import_module
from pathlib import Path
from typing import get_args

from judge.model.reports.report import Document
from judge.model.results import NOT_IN_JSON

ROOT = Path(__file__).parents[2]


def keys_of(kind):
    """With those of the types that it holds, and of its subclasses."""
    for part in get_args(kind):
        yield from keys_of(part)
    if isinstance(kind, type) and is_dataclass(kind):
        inherited = getattr(kind.__base__, "__dataclass_fields__", {})
        for each in fields(kind):
            if each.name not in inherited and each.metadata != NOT_IN_JSON:
                yield kind.__name__, each.name
                yield from keys_of(each.type)
        for subclass in kind.__subclasses__():
            yield from keys_of(subclass)


def test_the_page_lists_every_key_and_no_other():
    for module in (ROOT / "judge/model/reports").glob("[a-z]*.py"):
        import_module(f"judge.model.reports.{module.stem}")
    documented, owner = set(), ""
    for kind, keys in re.findall(
        r"(?m)^\| (\w*) ?\| (`.*?) \|", (ROOT / "docs/json.md").read_text()
    ):
        owner = kind or owner
        documented |= {(owner, key) for key in re.findall(r"`(\w+)`", keys) if not owner.isdigit()}
    assert documented == set(keys_of(Document))


def test_no_two_types_share_a_name():
    trees = (ast.parse(file.read_text()) for file in (ROOT / "judge").rglob("*.py"))
    names = Counter(
        node.name for tree in trees for node in tree.body if isinstance(node, ast.ClassDef)
    )
    assert [name for name, count in names.items() if count > 1 and name[0] != "_"] == []
