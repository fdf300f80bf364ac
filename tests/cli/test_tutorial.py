"""The tutorial's commands, as they stand on the page."""

import os
import re
import subprocess
import sys
from pathlib import Path

PAGE = Path(__file__).parents[2] / "docs/tutorial.md"


def test_every_command_works(tmp_path):
    blocks = re.findall(r"(?ms)^```sh\n(.*?)^```", PAGE.read_text())
    script = '\njudge() { "$PYTHON" -P -m judge "$@"; }\n'.join(["set -e", "".join(blocks)])
    env = os.environ | {"PYTHON": sys.executable}
    done = subprocess.run(
        ["bash", "-c", script], cwd=tmp_path, env=env, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert "4/4 solutions as declared" in " ".join(done.stdout.split())
