"""Fixtures that run the real command, with real compilers, in a folder of the test's own."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from textwrap import dedent

import pytest

from judge.runtime.cache.store import Cache
from judge.runtime.executor import LocalExecutor, default_jobs


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    return default_jobs() + 1  # Many tests wait for a limit or a server, with their core idle.


@pytest.fixture(scope="session", autouse=True)
def shared_cache(tmp_path_factory):
    """One cache for the whole run, parallel workers included, and none of the user's settings."""
    base = tmp_path_factory.getbasetemp()
    root = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "cache"
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUDGE_CACHE_DIR", str(root))
        patch.setenv("JUDGE_CONFIG", str(base / "no-config.toml"))
        patch.setenv("COLUMNS", "80")
        patch.setenv("PYTHONPYCACHEPREFIX", str(root.with_name("bytecode")))
        for name in ("PYTHONDONTWRITEBYTECODE", "FORCE_COLOR", "NO_COLOR"):
            patch.delenv(name, raising=False)
        yield Cache(root)


@pytest.fixture
def executor(shared_cache):
    with LocalExecutor(2, cache=shared_cache) as local:
        yield local


@pytest.fixture
def write(tmp_path):
    """`write({"a.py": text, "test/1.in": bytes})`, into the test's folder. Text is dedented."""

    def write_files(files):
        for name, content in files.items():
            path = tmp_path / name
            path.parent.mkdir(parents=True, exist_ok=True)
            data = content if isinstance(content, bytes) else dedent(content).encode()
            path.write_bytes(data)
        return tmp_path

    return write_files


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def verdicts(self):
        return {result["test"]: result["verdict"] for result in self.json["results"]}

    @property
    def result(self):
        """The first one."""
        return self.json["results"][0]

    @property
    def text(self):
        """Both streams on one line, wherever the terminal wrapped them."""
        return " ".join((self.out + self.err).split())


class Judge:
    """`judge("run", "a.py", "--json")`. Whatever else happens, there must be no traceback."""

    def __init__(self, folder: Path):
        self.folder = folder

    def start(self, *arguments, cwd=None, env=None, prefix=(), **options):
        return subprocess.Popen(
            [*map(str, prefix), sys.executable, "-P", "-m", "judge", *map(str, arguments)],
            cwd=cwd or self.folder,
            env=os.environ | {name: str(value) for name, value in (env or {}).items()},
            **{"stdin": subprocess.DEVNULL, "stdout": -1, "stderr": -1, "text": True} | options,
        )

    def finish(self, process):
        try:
            out, err = process.communicate(timeout=400)
        finally:
            process.kill()
        assert not any(line.startswith("Traceback") for line in err.splitlines()[:2]), err
        return Outcome(process.returncode, out, err)

    def __call__(self, *arguments, **options):
        return self.finish(self.start(*arguments, **options))


@pytest.fixture
def judge(tmp_path):
    return Judge(tmp_path)


@pytest.fixture
def needs():
    """`needs("go")` skips, naming the tool, where it is not installed. In CI it fails instead."""

    def require(tool):
        if not shutil.which(tool):
            stop = pytest.fail if os.environ.get("REQUIRE_TOOLCHAINS") else pytest.skip
            stop(f"{tool} is not installed")

    return require
