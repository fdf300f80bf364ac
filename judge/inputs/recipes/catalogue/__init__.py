"""Inputs that need knowledge of a runtime or an algorithm, and give a search no slope.

Each file names its victim and has one pattern of the same name, and these constants:

    SLOT      the kind of slot that it fills: `column` or `weighted`
    RUNTIMES  those that it is for: c, python, pypy, java; empty for all
    CLUE      a pattern for sources that are likely victims, which get it first
    SETTINGS  optional: other values of its parameters, which are worth a run each
"""
