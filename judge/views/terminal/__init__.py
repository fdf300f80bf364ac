"""Reports and events, for a terminal. Only tables need rich, which is slow to load."""

from typing import TYPE_CHECKING

from judge.base import lazy

if TYPE_CHECKING:
    from judge.views.terminal import layout as layout
    from judge.views.terminal import scores as scores
else:
    __getattr__ = lazy.submodules(__name__)
