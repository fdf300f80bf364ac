"""Read a statement into a description, by rules.

files → pages, markup → sections    its text, in one plain notation
blocks, prose, queries              layouts that the text may mean; the samples choose
facts, traits                       what it says of the values
assembly, ranges, networks          the items, with every fact that the samples bear out
reader                              all that in turn, and what was left unread
"""
