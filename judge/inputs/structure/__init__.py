"""The structure of text inputs, learnt from samples. Pure, picklable values and functions.

    shape = learn([sample, ...])      # shape.py: a layout, and the traits that all samples share
    record = shape.parse(sample)      # layout.py: cells by field; None if the text does not fit
    edited = with_cells(record, path, {field: cells})    # editing.py: also removes and renumbers
    if shape.allows(edited):
        data = shape.render(edited)

`layout.records(record)` walks the test cases of a file, `layout.parts_in(shape.layout)` its
lines and tables; `shape.ranges`, `shape.ids` and `shape.counts` say what a field may hold.
"""
