"""The manual: its commands run as they stand on the page, and its links lead somewhere."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from benchmarks.library import write_library

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md"))]


def commands_on(page):
    for kind, block in re.findall(r"(?ms)^```(sh|console)\n(.*?)^```", page.read_text()):
        yield from re.findall(r"(?m)^\$ (.*\n)", block) if kind == "console" else [block]


def lay_out(page, home):
    """The files that a page's commands name."""
    if page.stem == "libraries":
        write_library(home, 1)
        (home / "clone").rename(home / "lc")
        (home / "library/test/add0.test.cpp").rename(home / "library/test/lca.test.cpp")
        return home / "library"
    folder = shutil.copytree(HERE / "folder", home / "folder")
    if page.stem == "formats":
        shutil.copytree(HERE / "contest", folder / "contest")
        shutil.copy(folder / "a.cpp", folder / "my.cpp")
    return folder


@pytest.mark.parametrize("page", [p for p in PAGES if any(commands_on(p))], ids=lambda p: p.name)
def test_every_command_works(page, tmp_path):
    folder = lay_out(page, tmp_path)
    script = "".join([(HERE / "shell.sh").read_text(), *commands_on(page)])
    # The other pages show how a wrong solution fails.
    env = {"PYTHON": sys.executable, "WORST_STATUS": "0" if page.stem == "tutorial" else "1"}
    done = subprocess.run(
        ["bash", "-c", script],
        cwd=folder,
        env=os.environ | env | {"HOME": str(tmp_path)},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0 and "Traceback" not in done.stderr, done.stdout + done.stderr


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text())
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_somewhere():
    links = [
        (page.name, page.parent / (path or page.name), anchor)
        for page in PAGES
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text())
    ]
    assert {target.resolve() for _, target, _ in links} >= set(PAGES[1:])
    assert [link for link in links if not link[1].exists()] == []
    assert [link for link in links if link[2] and link[2] not in anchors_of(link[1])] == []


def test_no_page_installs_a_strangers_package_or_hides_commands_from_these_tests():
    for page in PAGES:
        assert not re.search(r"pipx? install ['\"]?judge", page.read_text())
        assert not re.search(r"(?m)^```\n(\$ )?judge ", page.read_text()), page
