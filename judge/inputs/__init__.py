"""Where inputs come from, and what they look like."""

from typing import TYPE_CHECKING

from judge.base import lazy

if TYPE_CHECKING:
    from judge.inputs import description as description
    from judge.inputs import generators as generators
    from judge.inputs import sources as sources
else:
    __getattr__ = lazy.submodules(__name__)
