"""Write a received problem to a folder of its own. Nothing that it says is trusted."""

import json
import re
import shutil
from contextlib import suppress
from itertools import count
from pathlib import Path

from judge.base.errors import UsageError
from judge.base.places import shown_path
from judge.base.tables import Table
from judge.base.text import as_utf8
from judge.base.units import parse_bytes, parse_seconds
from judge.model.reports.tools import Received

_MAX_SAMPLES = 1000


def _quoted(text: str) -> str:
    printable = "".join(character if character.isprintable() else " " for character in text)
    return json.dumps(printable[:300], ensure_ascii=False)


def _slug(title: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", title.lower()))[:50].strip("-") or "problem"


def _settings(problem: Table) -> list[str]:
    milliseconds = problem.parsed("timeLimit", lambda ms: parse_seconds(f"{ms}ms") * 1000, 2000.0)
    memory = problem.parsed("memoryLimit", parse_bytes, 256 << 20)
    lines = [
        "format = 1",
        f"title = {_quoted(problem.required('name', str))}",
        f"url = {_quoted(problem.get('url', str, ''))}",
        f"time_limit = {milliseconds / 1000:g}",
        f"memory_limit = {max(memory >> 20, 1)}",
    ]
    # Hacker Cup takes an uploaded file, so how the solution reads and writes is up to it.
    is_uploaded = problem.table("input").get("type", str, "") == "regex"
    lines += ["guess_files = true"] * is_uploaded
    for side in () if is_uploaded else ("input", "output"):
        stream = problem.table(side)
        name = stream.get("fileName", str, "")
        if stream.get("type", str, "") == "file":
            if not re.fullmatch(r"\w[\w. -]{0,99}", name):
                raise stream.error("fileName", f"{name!r} is not a plain file name")
            lines.append(f"{side}_file = {_quoted(name)}")
    if problem.get("interactive", bool, False):
        lines.append('interactive = true  # Write the other side, and add: interactor = "FILE"')
    return lines


def _files(problem: Table) -> dict[str, bytes]:
    files = {"problem.toml": "\n".join(_settings(problem)) + "\n"}
    samples = problem.tables("tests")
    if len(samples) > _MAX_SAMPLES:
        raise problem.error("tests", f"more than {_MAX_SAMPLES} samples")
    for number, sample in enumerate(samples, 1):
        files[f"tests/{number}.in"] = sample.required("input", str)
        if answer := sample.get("output", str, ""):
            files[f"tests/{number}.ans"] = answer
    return {name: text.encode(errors="replace") for name, text in files.items()}


def parsed(body: bytes) -> Table:
    try:
        values = json.loads(body)
    except (ValueError, RecursionError) as error:
        raise UsageError(f"the request is not JSON: {error}") from None
    if not isinstance(values, dict):
        raise UsageError("the request is not a JSON object")
    return Table(values, Path("the request"))


def save_problem(problem: Table, home: Path, template: Path | None) -> Received:
    files, title = _files(problem), problem.required("name", str)
    batch_size = problem.table("batch").get("size", int, 1)
    for attempt in count(1):
        folder = home / (_slug(title) + (f"-{attempt}" if attempt > 1 else ""))
        is_new = _create(folder, files)
        if is_new or _holds(folder, files):
            break
    samples = len(problem.tables("tests"))
    return Received(
        title=title,
        path=shown_path(folder),
        samples=samples,
        is_new=is_new,
        batch_size=batch_size,
        source=shown_path(_source(problem, folder, template)) if template else None,
    )


def _source(problem: Table, folder: Path, template: Path) -> Path:
    """A copy of the template, unless the user has one there already."""
    source = (
        folder / f"{'Main' if template.suffix in ('.java', '.kt') else 'main'}{template.suffix}"
    )
    text = b"".join(as_utf8([template.read_bytes()]))
    for name, key in (("title", "name"), ("url", "url")):
        # Nothing that could end a comment or a string, and so become code.
        plain = re.sub(r"[^\w .,:/?=&%+#!()-]", "", problem.get(key, str, ""))[:200]
        text = text.replace(f"${{{name}}}".encode(), plain.replace("??", "?").encode())
    with suppress(FileExistsError), source.open("xb") as file:
        file.write(text)
    return source


def _holds(folder: Path, files: dict[str, bytes]) -> bool:
    return all(
        (folder / name).is_file() and (folder / name).read_bytes() == data
        for name, data in files.items()
    )


def _create(folder: Path, files: dict[str, bytes]) -> bool:
    """Only ever into a folder that this call has made, so that nothing can be overwritten."""
    try:
        folder.mkdir()
    except FileExistsError:
        return False
    try:
        (folder / "tests").mkdir()
        for name, data in files.items():
            (folder / name).write_bytes(data)
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    return True
