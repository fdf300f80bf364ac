"""Decide whether an input is valid and an output right."""

from typing import TYPE_CHECKING

from judge.base import lazy

if TYPE_CHECKING:  # A short run that passes needs none of these, nor decimal and ctypes.
    from judge.engine.checkers import diff as diff
    from judge.engine.checkers import disguises as disguises
    from judge.engine.checkers import numbers as numbers
    from judge.engine.checkers import scanning as scanning
else:
    __getattr__ = lazy.submodules(__name__)
