"""All that plain lines need of rich: the width of wide characters, and drawing its layouts."""

import io
from functools import cache

from rich.cells import set_cell_size as set_cell_size
from rich.console import Console as RichConsole
from rich.console import RenderableType

from judge.views.terminal.console import Console


@cache
def _rich(width: int, colour: bool) -> RichConsole:
    return RichConsole(
        file=io.StringIO(),
        width=width,
        color_system="standard" if colour else None,
        no_color=False,
        markup=False,
        highlight=False,
        emoji=False,
    )


def rendered(console: Console, layout: RenderableType, width: int | None = None) -> str:
    """With no width, on one line however long."""
    drawer = _rich(console.width, console.colour)
    with drawer.capture() as capture:
        drawer.print(layout, width=width, soft_wrap=width is None, end="")
    return capture.get().removesuffix("\n")
