"""No cache entry outlives a change to what it was made from."""

import subprocess
import sys

import pytest

from judge.runtime import calibration
from judge.runtime.executor import LocalExecutor, perform

SAMPLE = {"1.in": "3\n", "1.out": "6\n"}
USES_HEADER = (
    '#include <stdio.h>\n#define MINE <mine.h>\n{}\nint main() {{ printf("%d", ANSWER); }}'
)


@pytest.mark.parametrize(
    ("flags", "line", "sandbox"),
    [
        ("-I {}/lib", "#include <mine.h>", "auto"),
        ("-isystem{}/lib -include mine.h", "", "auto"),
        ("-DX", "#define PATH(x) #x\n#include PATH(FOLDER/lib/mine.h)", "off"),
    ],
)
def test_an_edit_to_a_header_however_it_is_reached(judge, write, tmp_path, flags, line, sandbox):
    config = f'[languages.c]\nflags = "{flags.format(tmp_path)}"'
    write(
        SAMPLE
        | {"config.toml": config, "a.c": USES_HEADER.format(line.replace("FOLDER", str(tmp_path)))}
    )
    for answer, verdict in ((6, "AC"), (77, "WA")):
        write({"lib/mine.h": f"#define ANSWER {answer}"})
        outcome = judge(
            "run",
            "a.c",
            "--json",
            "--sandbox",
            sandbox,
            env={"JUDGE_CONFIG": tmp_path / "config.toml"},
        )
        assert outcome.json["verdict"] == verdict, outcome.result["message"]


def test_the_users_own_python_and_what_is_installed_there_later(judge, write, tmp_path):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", tmp_path / ".mine"], check=True)
    (packages,) = tmp_path.glob(".mine/lib/*/site-packages")
    write(
        SAMPLE
        | {"a.py": "import doubling\nprint(doubling.TWO * 3)", "b.py": "import psutil\nprint(6)"}
    )

    def result(name):
        return judge(
            "run", name, "--json", env={"PATH": f"{tmp_path}/.mine/bin:/usr/bin:/bin"}
        ).result

    assert "languages.python" in result("a.py")["detail"]["hint"]
    write({".src/doubling.py": "TWO = 2", packages / "editable.pth": f"{tmp_path}/.src"})
    assert result("a.py")["verdict"] == "AC"
    write({packages / "doubling.py": "TWO = 3"})
    assert result("a.py")["verdict"] == "WA"
    assert result("b.py")["verdict"] == "AC"  # Only the judge's own has this one.


def test_the_configs_interpreter_holds_for_packages(judge, write, tmp_path):
    config = f"""
        [languages.pypy]
        suffixes = [".py"]
        tool = "{sys.executable}"
        env = {{ ANSWER = "6" }}
    """
    write({f"p/data/secret/1.{end}": text for end, text in (("in", "3"), ("ans", "6"))})
    write({"config.toml": config, "p/problem.yaml": ""})
    write({"p/submissions/accepted/a.py": "import os\nprint(os.environ['ANSWER'])"})
    assert judge("verify", "p", "-t", 9, env={"JUDGE_CONFIG": tmp_path / "config.toml"}).status == 0


def test_python_2_is_never_judged_as_python_3(judge, write, tmp_path):
    write(
        SAMPLE
        | {
            "a.py": "#!/usr/bin/env python2\nprint 6",
            "config.toml": "languages.python2.tool = 'absent'",
        }
    )
    outcome = judge("run", "a.py", env={"JUDGE_CONFIG": tmp_path / "config.toml"})
    assert outcome.status == 2 and "Python 2 needs" in outcome.err


def test_a_calibration_from_a_busy_moment_is_replaced(tmp_path, shared_cache):
    with LocalExecutor(1, cache=shared_cache) as executor:
        perform(executor, calibration.slowdown)
        (entry,) = (shared_cache.root / "calibration").iterdir()
        shared_cache.discard("calibration", entry.name)
        shared_cache.value("calibration", entry.name, lambda: 1000 * calibration.REFERENCE_S)
        assert perform(executor, calibration.slowdown) < 500
