"""The corpus: programs with one typical bug each, whose headers give a smallest failing input.

They also give samples, which the program passes. Those in held_out/ were written after the last
change to the search and the shrinkers: a change made for one of them moves it to bugs/.
"""

import re
import shutil
import subprocess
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
    samples: tuple[bytes, ...]
    minimal: bytes

    @property
    def description(self) -> str:
        return FORMATS[self.format].description

    def allows(self, data: bytes) -> bool:
        return FORMATS[self.format].allows(data)

    def copy_to(self, folder: Path) -> None:
        """As wrong.c, with correct.c and the samples. Checks what the header claims."""
        folder.mkdir(parents=True, exist_ok=True)
        shutil.copy(_BUGS / "common.h", folder)
        shutil.copy(self.source, folder / "wrong.c")
        (folder / "correct.c").write_text('#define FIXED 1\n#include "wrong.c"\n')
        for name in ("wrong", "correct"):
            subprocess.run(["cc", "-w", f"{name}.c", "-o", name], cwd=folder, check=True)
        for number, data in enumerate((self.minimal, *self.samples)):
            wrong, correct = (
                subprocess.run(folder / name, input=data, capture_output=True).stdout
                for name in ("wrong", "correct")
            )
            if not self.allows(data) or (wrong == correct) != (number > 0):
                raise SystemExit(f"{self.source.name}: its header is wrong about {data!r}")
            if number:
                (folder / f"{number}.in").write_bytes(data)
                (folder / f"{number}.out").write_bytes(correct)


def bugs(folder: str = "bugs") -> list[Bug]:
    found = []
    for source in sorted(_BUGS.with_name(folder).glob("*.c")):
        header = dict(re.findall(r"(?m)^ \* (\w+): (.*)", source.read_text()))
        texts = (header["Minimal"], *header["Samples"].split(" | "))
        minimal, *samples = ((text.replace(" / ", "\n") + "\n").encode() for text in texts)
        found.append(Bug(source, header["Format"], tuple(samples), minimal))
    return found
