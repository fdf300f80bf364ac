"""A test's input and answer: tidied if they are the user's files, else made once and cached."""

from dataclasses import replace
from pathlib import Path

from judge import __version__, inputs
from judge.base.blobs import CHUNK, Blob, chunks, regular_file, same_bytes, sha256_of, write_blob
from judge.base.text import as_typed, as_utf8, tidied
from judge.engine.attempt import Attempt
from judge.model.problem import Rules, roomy_limits
from judge.model.program import Limits, Program
from judge.model.test import Described, Generated, Generation, Test
from judge.runtime.build.executables import Executable
from judge.runtime.cache.store import key_of
from judge.runtime.sandbox.runs import Run
from judge.runtime.worker import Worker

_DATA, _WRITTEN_ANSWER = "data", "answer"


def input_of(worker: Worker, rules: Rules, test: Test) -> Blob:
    call = test.input
    if not isinstance(call, Generation):
        return as_given(worker, rules, call)
    maker = (
        __version__
        if isinstance(call, Described)
        else worker.build_tool(call.program, "generator").key
    )
    key = key_of(maker, {name: value for name, value in vars(call).items() if name != "program"})

    def fill(folder: Path) -> None:
        answer = folder / _WRITTEN_ANSWER
        data = inputs.generators.generate(call, rules.tool_limits, worker, answer)
        write_blob(data, folder / _DATA)

    return worker.cache.entry("input", key, fill) / _DATA


def _ready_answer(rules: Rules, test: Test, data: Blob) -> Blob | None:
    """The test's own, or the one that its generator wrote."""
    if test.answer is not None or not (isinstance(test.input, Generated) and test.input.stem):
        return test.answer
    if isinstance(data, Path) and (written := regular_file(data.parent, _WRITTEN_ANSWER)):
        return written
    return b"" if rules.interactor or rules.passes > 1 else None


def answer_of(worker: Worker, rules: Rules, test: Test, data: Blob) -> Blob | None:
    rules = rules.on(test) if test.reference else rules
    if (ready := _ready_answer(rules, test, data)) is not None:
        return as_given(worker, rules, ready)
    reference = rules.reference
    if reference is None or rules.interactor:
        return None
    built = worker.build_tool(reference, "reference solution")
    key = _answer_key(built, rules, test, data)

    def fill(folder: Path) -> None:
        write_blob(reference_output(worker, rules, test, data), folder / _DATA)

    return worker.cache.entry("answer", key, fill) / _DATA


def _answer_key(built: Executable, rules: Rules, test: Test, data: Blob) -> str:
    return key_of(built.key, sha256_of(data), test.arguments, rules.input_file, rules.output_file)


def answering_run(
    worker: Worker, rules: Rules, solution: Program, test: Test, data: Blob
) -> Run | None:
    """When the reference itself is judged and the answer is yet to be made, one run does both."""
    if solution != rules.reference or _ready_answer(rules, test, data) is not None:
        return None
    if rules.interactor or rules.passes > 1 or rules.output_file:
        return None
    built, limits, patient = worker.build(solution), rules.limits, reference_limits(rules)
    key = _answer_key(built, rules, test, data)
    if built.named_files.writes or worker.cache.find("answer", key):
        return None
    allowed = replace(limits, time_s=patient.time_s, wall_s=patient.wall_s)
    run = Attempt(
        worker=worker, executable=built, rules=rules, test=test, data=data, limits=allowed
    ).run()
    if not run.succeeded:
        return run
    worker.cache.entry("answer", key, lambda folder: write_blob(run.stdout, folder / _DATA))
    # An idle run is left for a run under the real wall limit to decide.
    return None if run.cpu_s <= limits.time_s < limits.wall_limit_s < run.wall_s else run


def reference_limits(rules: Rules) -> Limits:
    """A reference is there to be right, not to be fast."""
    return roomy_limits(max(rules.tool_time_s, 10 * rules.limits.time_s))


def reference_output(
    worker: Worker, rules: Rules, test: Test, data: Blob, *, warm: bool = False
) -> Blob:
    """Uncached. A long one lasts until this slot runs a reference again."""
    reference, limits = rules.reference, reference_limits(rules)
    assert reference is not None
    run = Attempt(
        worker=worker,
        executable=worker.build_tool(reference, "reference solution"),
        # A brute force may use other named files than the solution, or none.
        rules=rules if rules.guess_files else replace(rules, guess_files=True),
        test=test,
        data=data,
        limits=limits,
        warm=warm,
    ).run("reference")
    if not run.succeeded:
        raise worker.tool_failure(reference, "reference solution", run, limits)
    return run.stdout


def as_given(worker: Worker, rules: Rules, blob: Blob) -> Blob:
    """Tidied, if the rules say so. Bytes never are: only files have been through an editor."""
    if isinstance(blob, bytes) or not rules.tidy:
        return blob
    with blob.open("rb", buffering=0) as file:
        start = file.read(CHUNK)
    if len(start) < CHUNK:
        return b"".join(tidied([as_typed(b"".join(as_utf8([start])))]))

    def fill(folder: Path) -> None:
        with (folder / _DATA).open("wb") as copy:
            copy.writelines(tidied(chunks(blob)))
        if same_bytes(folder / _DATA, blob):
            (folder / _DATA).unlink()

    status = blob.stat()
    key = key_of(str(blob.absolute()), status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    copy = worker.cache.entry("tidy", key, fill) / _DATA
    return copy if copy.exists() else blob
