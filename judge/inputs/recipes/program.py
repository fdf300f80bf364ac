"""A recipe as a stand-alone program. The one text builds the input here, and is what gets saved."""

import ast
import inspect
import re
from functools import cache, lru_cache
from types import CodeType
from typing import Any

from judge.base.records import record
from judge.inputs.description.syntax import Description
from judge.inputs.recipes.blocks import Blocks
from judge.inputs.recipes.calls import Calls
from judge.inputs.recipes.patterns import columns, fitting, graphs, grids, numbers, trees
from judge.inputs.recipes.rules import Recipe, Slot, entries

_IMPORTS = "from itertools import chain, islice\nfrom math import isqrt\nfrom random import Random"


class NoRoom(Exception):
    """The recipe's sizes leave no room for what follows them."""


@record
class Script:
    main: str  # The function that returns the input.
    seed: int
    summary: str  # The rules that took effect, in a line.
    slots: tuple[Slot, ...]

    @property
    def _pieces(self) -> list[str]:
        start = f"{_IMPORTS}\n\nrng = Random({self.seed})"
        return [start, *(_patterns()[name] for name in _needed(self.main)), self.main]

    def text(self, heading: str) -> str:
        comment = "".join(f"# {ascii(line)[1:-1]}\n" for line in heading.splitlines())
        return comment + "\n\n\n".join([*self._pieces, "print(main())\n"])

    def build(self) -> bytes:
        """What the text prints. It is all ours: a description adds only numbers and quoted text."""
        names: dict[str, Any] = {}
        start, *patterns, main = self._pieces
        for piece in (*map(_compiled, (start, *patterns)), compile(main, "<recipe>", "exec")):
            exec(piece, names)
        try:
            return f"{names['main']()}\n".encode(errors="surrogateescape")
        except (ArithmeticError, IndexError, ValueError, StopIteration) as error:
            raise NoRoom(str(error)) from None


def script_of(description: Description, recipe: Recipe) -> Script:
    calls = Calls(description, recipe)
    lines = Blocks(calls).whole(description.block)
    main = "\n    ".join(["def main():", *lines])
    return Script(main, recipe.seed, calls.summary, tuple(calls.slots))


@lru_cache(maxsize=256)
def _compiled(text: str) -> CodeType:
    return compile(text, "<pattern>", "exec")


class _Untyped(ast.NodeTransformer):
    def visit_arg(self, node: ast.arg) -> ast.arg:
        return ast.arg(node.arg)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.Assign:
        assert node.value
        return ast.Assign([node.target], node.value, lineno=0)


@cache
def _patterns() -> dict[str, str]:
    """The source of each, less the types, which would need more imports."""
    found = {}
    for module in (numbers, columns, trees, graphs, grids, fitting, *entries().values()):
        for node in ast.parse(inspect.getsource(module)).body:
            if isinstance(node, ast.FunctionDef):
                node.returns = None
                found[node.name] = ast.unparse(_Untyped().visit(node))
    return found


def _needed(text: str) -> list[str]:
    """The patterns that it calls, and those that they call."""
    names = _called(text)
    for name in names:
        names += [each for each in _called(_patterns()[name]) if each not in names]
    return names


def _called(text: str) -> list[str]:
    words = dict.fromkeys(re.findall(r"(\w+)\(", text) + re.findall(r"filter\((\w+)", text))
    return [word for word in words if word in _patterns()]
