"""Name the characters that look like a blank, or like nothing, but are part of a token."""

import re
import unicodedata
from collections.abc import Callable

_SPACES = "\u0085\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u2800\u3000\u3164"
_INVISIBLE = "\0\u00ad\u034f\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2064\ufe0f\ufeff"
_NAMES = {"\0": "null", "\u0085": "next line", "\ufeff": "byte-order mark"}
_LOOKED_AT = 1000  # Tokens.


def _disguised(tokens: list[bytes]) -> list[str]:
    text = b" ".join(tokens).decode(errors="replace")
    return list(dict.fromkeys(re.findall(f"[{_SPACES}{_INVISIBLE}]", text)))


def naming(found: list[bytes], expected: list[bytes]) -> str:
    """A hint about those that only one side has, or else about those that both have."""
    ours, theirs = _disguised(found), _disguised(expected)
    only_ours = [each for each in ours if each not in theirs]
    only_theirs = [each for each in theirs if each not in ours]
    names = ", ".join(
        f"U+{ord(each):04X} ({_NAMES.get(each) or unicodedata.name(each).lower()})"
        for each in (only_ours or only_theirs or ours)[:3]
    )
    side = "answer" if only_theirs and not only_ours else "output"
    return names and f"the {side} has {names}, which cannot be seen but is not whitespace"


def _reading(tokens: list[bytes], space: str, invisible: str) -> list[bytes]:
    text = b" ".join(tokens).decode(errors="surrogateescape")
    text = re.sub(f"[{_INVISIBLE}]", invisible, re.sub(f"[{_SPACES}]", space, text))
    return text.encode(errors="surrogateescape").split()


def hint(
    texts: list[bytes], whole: bool, unordered: bool, equal: Callable[[bytes, bytes], bool]
) -> str:
    """For the output and the answer from where they differ, if nothing else does for a while."""
    tokens = [text.split() for text in texts]
    firsts = [each[:1] for each in tokens]
    if not unordered and (firsts[0] == firsts[1] or not naming(*firsts)):
        return ""
    # The tokens as they look; then with each such character as a blank; then as nothing.
    for blanks in ((" ", ""), (" ", " "), ("", "")):
        found, expected = (_reading(each, *blanks) for each in tokens)
        if unordered:
            found, expected = sorted(found), sorted(expected)
        elif (count := min(len(found) - 1, len(expected) - 1, _LOOKED_AT)) > 0 and not whole:
            found, expected = found[:count], expected[:count]
        if len(found) == len(expected) and all(map(equal, found, expected)):
            return naming(*tokens)
    return ""
