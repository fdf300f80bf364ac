"""Load on first use what a short `judge run` does not need.

The slow libraries are this module's attributes. A package whose modules are loaded in this way
sets `__getattr__ = lazy.submodules(__name__)`.
"""

from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import difflib as difflib
    import zipfile as zipfile

    import yaml as yaml


def submodules(package: str) -> Callable[[str], ModuleType]:
    def load(name: str) -> ModuleType:
        module = f"{package}.{name}".lstrip(".")
        if name.startswith("_") or not find_spec(module):
            raise AttributeError(name)
        return import_module(module)

    return load


if not TYPE_CHECKING:
    __getattr__ = submodules("")
