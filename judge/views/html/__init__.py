"""The report: one page, rendered from reports alone."""

from typing import TYPE_CHECKING

from judge.base import lazy

if TYPE_CHECKING:
    from judge.views.html import page as page
else:
    __getattr__ = lazy.submodules(__name__)
