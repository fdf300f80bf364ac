"""Read a statement into a description, by rules.

files, pages, markup, sections      its sentences, in one plain notation
candidates: blocks, prose, queries  layouts that they may mean; the samples choose
claims, comparisons, phrases        the facts that they state of the values
assembly: numbers, strings, lists   the items, with every fact that the samples bear out
reader                              all that in turn, and what was left unread
"""
