"""Install as a user would, into a clean environment outside the checkout, and use the library.

Every run tests the wheel, built from the sdist, with the oldest dependencies that it allows.
ALL_INSTALLS=1 adds the sdist and a git URL, with the newest.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
NOBODY = 65534
SYSTEM_PYTHON = "/usr/bin/python3"
rarely = pytest.mark.skipif(not os.environ.get("ALL_INSTALLS"), reason="set ALL_INSTALLS=1")


def run(*argv, **options):
    done = subprocess.run(argv, capture_output=True, text=True, **options)
    assert done.returncode in (0, 1) and "Traceback" not in done.stderr, done.stderr
    return done


def succeed(*argv, **options):
    done = run(*argv, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def oldest_dependencies():
    if sys.version_info >= (3, 12):  # They have no wheels for it.
        return []
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    return [re.sub(">=", "==", each) for each in project["dependencies"]]


def interpreter_and_user():
    """As root, prefer an interpreter that an ordinary user can run, and be that user."""
    same = f"import sys; sys.exit(sys.version_info[:2] != {sys.version_info[:2]})"
    usable = os.path.exists(SYSTEM_PYTHON) and not run(SYSTEM_PYTHON, "-c", same).returncode
    if os.geteuid() == 0 and usable:
        return SYSTEM_PYTHON, {"user": NOBODY, "group": NOBODY, "extra_groups": []}
    return sys.executable, {}


@pytest.fixture
def place():
    with tempfile.TemporaryDirectory(dir="/tmp") as name:
        os.chmod(name, 0o755)
        yield Path(name)


@pytest.mark.parametrize(
    "source", ["wheel", pytest.param("sdist", marks=rarely), pytest.param("git", marks=rarely)]
)
def test_the_bundled_library_works(place, source):
    succeed(sys.executable, "-m", "build", "--outdir", place / "dist", ROOT)
    wanted = {
        "wheel": [*place.glob("dist/*.whl"), *oldest_dependencies()],
        "sdist": [*place.glob("dist/*.tar.gz")],
        "git": [f"git+file://{ROOT}"],
    }[source]
    python, as_user = interpreter_and_user()
    succeed(python, "-m", "venv", "--without-pip", place / "venv")
    pip = (sys.executable, "-m", "pip", "--python", place / "venv/bin/python")
    succeed(*pip, "install", "--no-compile", *wanted)
    (packages,) = place.glob("venv/lib/*/site-packages")
    assert (packages / "judge/py.typed").exists()
    assert not {"generators", "checkers", "solutions", "testcases"} & set(os.listdir(packages))

    home = place / "home"
    home.mkdir()
    if as_user:
        shutil.chown(home, NOBODY, NOBODY)
    env = {"HOME": str(home), "PATH": os.defpath, "PYTHONPYCACHEPREFIX": str(home / ".bytecode")}

    def judge(line):
        return run(place / "venv/bin/judge", *line.split(), cwd=home, env=env, **as_user).stdout

    def document(line):
        return json.loads(judge(f"{line} --json"))

    assert judge("--version").startswith("judge ")
    assert judge("gen -p matching random left=2 right=2 edges=3").startswith("2 2 3\n")
    assert "AC  2 of 2 tests passed" in judge("run hopcroft_karp.py -p matching --tests small_*")
    table = "compare greedy hopcroft_karp.py -p matching --tests sample_00 --html page.html"
    assert document(table)["verdicts"] == {"greedy.cpp": "WA", "hopcroft_karp.py": "AC"}
    failure = document("stress greedy -p matching --seed 1")["failure"]
    assert (home / failure["input"]).read_text().split()[2] == "3"
    assert "problem.toml" in judge("init mine")
