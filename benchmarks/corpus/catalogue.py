"""The corpus: programs with one typical bug each, whose headers give a smallest failing input."""

import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from benchmarks.corpus.formats import FORMATS

GENERATOR = Path(__file__).with_name("generate.py")
_BUGS = Path(__file__).with_name("bugs")


def tokens(data: bytes) -> int:
    """A number is one token, and so is each character of a string."""
    return len(re.findall(rb"-?\d+|\S", data))


@dataclass(frozen=True)
class Bug:
    source: Path
    format: str
    minimal: bytes

    @property
    def description(self) -> str:
        return FORMATS[self.format].description

    def allows(self, data: bytes) -> bool:
        return FORMATS[self.format].allows(data)

    def copy_to(self, folder: Path) -> None:
        """As wrong.c, with correct.c and generate.py."""
        folder.mkdir(parents=True, exist_ok=True)
        shutil.copy(_BUGS / "common.h", folder)
        shutil.copy(GENERATOR, folder)
        shutil.copy(self.source, folder / "wrong.c")
        (folder / "correct.c").write_text('#define FIXED 1\n#include "wrong.c"\n')


def bugs() -> list[Bug]:
    found = []
    for source in sorted(_BUGS.glob("*.c")):
        header = dict(re.findall(r"(?m)^ \* (\w+): (.*)", source.read_text()))
        minimal = header["Minimal"].replace(" / ", "\n") + "\n"
        found.append(Bug(source, header["Format"], minimal.encode()))
    return found
