"""Make the manual's pictures: the demo's screen, and three parts of the report.

Usage: python -m benchmarks.pictures [RESULTS.json ...]

With no saved results it runs the demo and `judge scale` itself. Needs Chromium.
"""

import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from rich.console import Console as Recorder
from rich.terminal_theme import TerminalTheme
from rich.text import Text

from benchmarks.measuring import JUDGE
from judge.base.errors import UsageError
from judge.model.reports.report import Report
from judge.model.reports.saved import read_report
from judge.model.reports.search import ScaleReport
from judge.model.reports.suite import SuiteReport, VerifyReport
from judge.views.html.page import render_page
from judge.views.matrix import matrix_of
from judge.views.terminal.console import Console
from judge.views.terminal.table import show_matrix
from judge.views.terminal.verify import show_verification

IMAGES = Path(__file__).parents[1] / "docs" / "images"
COMMANDS = (
    "verify matching --findings",
    "scale -p matching blocking_kuhn.cpp random_kuhn.cpp hopcroft_karp.cpp --gen dacin21",
)
LARGEST_BYTES = 250_000
TERMINAL_COLUMNS = 80
PAGE_WIDTH, LOWER_HEIGHT = 1400, 565
ZOOMS = (1, 0.9, 0.8, 0.7)  # The first at which the picture is small enough is taken.
_INK, _PAPER = (228, 233, 241), (23, 29, 39)
_RED, _GREEN, _YELLOW, _BLUE = (255, 143, 112), (85, 211, 167), (255, 208, 110), (116, 178, 255)
THEME = TerminalTheme(_PAPER, _INK, [_PAPER, _RED, _GREEN, _YELLOW, _BLUE, _RED, _BLUE, _INK])
FRAMES = """<!DOCTYPE html>
<style>
  body {{ margin: 0; display: grid; grid-template: {upper}px {lower}px / 1fr 1fr; overflow: clip }}
  iframe {{ width: 100%; height: 100%; border: 0; color-scheme: dark }}
  iframe:first-child {{ grid-column: span 2; color-scheme: light }}
</style>
<iframe src="report.html"></iframe>
<iframe src="report.html#{failure}"></iframe>
<iframe src="report.html#{growth}"></iframe>
"""


def chromium_command(profile: Path) -> list[str]:
    """Headless, with a profile of its own and none of its background traffic."""
    return [
        *("chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run"),
        *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
        *(["--no-sandbox"] if os.geteuid() == 0 else []),  # Its sandbox refuses to run as root.
        f"--user-data-dir={profile}",
    ]


def measured(command: str, folder: Path) -> Path:
    print(f"judge {command}", file=sys.stderr)
    target = folder / f"{command.split()[0]}.json"
    with target.open("wb") as file:
        status = subprocess.run([JUDGE, *command.split(), "--json"], stdout=file).returncode
    if status:
        print(f"warning: its exit status was {status}", file=sys.stderr)
    return target


def table_picture(saved: SuiteReport) -> bytes:
    shown = io.StringIO()
    terminal = Console(shown, width=TERMINAL_COLUMNS, colour=True)
    if isinstance(saved, VerifyReport):
        show_verification(terminal, saved, brief=True)
    else:
        show_matrix(terminal, matrix_of(saved.results))
    text = Text.from_ansi(shown.getvalue().strip("\n"))
    width = max(line.cell_len for line in text.split()) + 1
    console = Recorder(record=True, width=width, file=io.StringIO())
    console.print(text)
    title = f"{saved.problem}, time limit {saved.limits.time_s or 0:.3g} s"
    svg = console.export_svg(title=title, theme=THEME, unique_id="t")
    return re.sub(r"@font-face \{[^}]*\}", "", svg).encode()  # It would fetch a web font.


def report_picture(table: SuiteReport, documents: list[Report], folder: Path) -> bytes:
    """The top of the page in light, and below it a failure and a growth plot in dark."""
    (folder / "report.html").write_bytes(render_page(documents))
    upper = 385 + 28 * len({result.solution for result in table.results})
    growth = next(
        (number for number, each in enumerate(documents, 1) if isinstance(each, ScaleReport)), 1
    )
    frames = FRAMES.format(
        upper=upper, lower=LOWER_HEIGHT, failure="part1-failure0", growth=f"part{growth}-growth0"
    )
    (folder / "frames.html").write_text(frames)
    picture = folder / "report.png"
    for zoom in ZOOMS:
        options = [
            *("--hide-scrollbars", "--disable-lcd-text", f"--force-device-scale-factor={zoom}"),
            *(f"--window-size={PAGE_WIDTH},{upper + LOWER_HEIGHT}", f"--screenshot={picture}"),
        ]
        argv = [*chromium_command(folder / "profile"), *options, (folder / "frames.html").as_uri()]
        subprocess.run(argv, check=True, capture_output=True)
        if picture.stat().st_size <= LARGEST_BYTES:
            break
    return picture.read_bytes()


def pictures(paths: list[Path], folder: Path) -> dict[str, bytes]:
    documents = sorted(map(read_report, paths), key=lambda each: -len(getattr(each, "results", ())))
    table = documents[0]
    if not isinstance(table, SuiteReport) or not table.results:
        raise UsageError("one of the documents must be from judge verify or judge compare")
    return {
        "compare.svg": table_picture(table),
        "report.png": report_picture(table, documents, folder),
    }


def main(names: list[str]) -> None:
    if {"-h", "--help"} & set(names):
        print(__doc__)
        return
    if not shutil.which("chromium"):
        raise SystemExit("chromium is not installed")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        paths = list(map(Path, names)) or [measured(command, folder) for command in COMMANDS]
        try:
            made = pictures(paths, folder)
        except UsageError as error:
            raise SystemExit(str(error)) from None
    IMAGES.mkdir(exist_ok=True)
    for name, data in made.items():
        if len(data) > LARGEST_BYTES:
            raise SystemExit(f"{name} would be {len(data):,} bytes; the most is {LARGEST_BYTES:,}")
        (IMAGES / name).write_bytes(data)
        print(f"docs/images/{name}: {len(data):,} bytes")


if __name__ == "__main__":
    main(sys.argv[1:])
