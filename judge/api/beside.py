"""A generator or a brute force that lies beside a solution, under one of the usual names."""

import os
import re
from pathlib import Path

from judge.formats.loose.owners import own_stems
from judge.runtime.build.languages import languages_in_force

GENERATORS = ("gen", "generator", "generate")
REFERENCES = ("brute", "bruteforce", "brute_force", "bf", "naive", "slow")


def program_beside(solution: Path, words: tuple[str, ...]) -> Path | None:
    """For a.cpp: a_gen.py or gen_a.py before gen.py, and never b_gen.py."""
    folder, languages = solution.parent, languages_in_force()
    names = sorted(os.listdir(folder)) if solution.is_file() and os.access(folder, os.R_OK) else []
    files = (folder / name for name in names if name != solution.name)
    sources = [f for f in files if f.suffix and languages.for_suffix(f.suffix) and f.is_file()]
    stems = map(re.escape, own_stems(solution))
    patterns = [f"{stem}[-_.]*{word}|{word}[-_.]*{stem}" for stem in stems for word in words]
    for pattern in (*patterns, *words):
        for source in sources:
            if re.fullmatch(pattern, source.stem.lower()):
                return source
    return None
