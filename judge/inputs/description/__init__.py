"""The one model of an input: a description, such as `n in 1..8; n ints in 1..100`.

description = parse_description(text)     # or printer.description_of(items), or inference
row = read(description, data)             # a tree of values; raises Misfit(line, cause)
row = make(description, chooser, size)    # valid, whatever the chooser asks for
row = repaired(description, edited)       # the same, for values that were edited
data = write(description, row)
data = draw(description, seed, size)
"""

from typing import TYPE_CHECKING

from judge.base import lazy

if TYPE_CHECKING:
    from judge.inputs.description import parser as parser
    from judge.inputs.description import reading as reading
else:
    __getattr__ = lazy.submodules(__name__)
