"""Run a program on one input, through the standard streams or through named files."""

from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

from judge.base.blobs import Blob, copy_into, size_of, write_blob
from judge.base.filenames import NamedFiles
from judge.engine.checkers.conventions import regular_file
from judge.model.problem import Limits, Rules, Test
from judge.runtime.build.executables import Executable
from judge.runtime.sandbox.runs import Command, Run
from judge.runtime.worker import Worker


def files_for(executable: Executable, rules: Rules) -> NamedFiles:
    """The names under which it gets the input, and those that its output may have."""
    guessed = executable.named_files if rules.guess_files else NamedFiles()
    if not (rules.input_file or rules.output_file):
        return guessed
    reads, writes = (rules.input_file, *guessed.reads), (rules.output_file, *guessed.writes)
    return NamedFiles(*(tuple(dict.fromkeys(filter(None, each))) for each in (reads, writes)))


def run_program(
    worker: Worker,
    executable: Executable,
    rules: Rules,
    limits: Limits,
    test: Test,
    data: Blob,
    *,
    command: Command,
    stdout: str = "output",
    folder: Path | None = None,
) -> Run:
    """The run's `stdout` is its output, wherever it was written.

    `folder` is a workspace of the caller's, which can hold more files.
    """
    sandbox, (reads, writes) = worker.sandbox, files_for(executable, rules)
    command = command.given(*test.arguments) if test.arguments else command
    if not (reads or writes or test.files):
        return sandbox.run(command, limits, stdin=data, stdout=stdout, folder=folder)
    with nullcontext(folder) if folder else sandbox.workspace() as folder:
        copy_into(folder, test.files)
        for name in reads:
            write_blob(data, folder / name)
        limits = replace(limits, output_bytes=limits.output_bytes + len(reads) * size_of(data))
        run = sandbox.run(command, limits, stdin=data, stdout=stdout, folder=folder)
        written = [file for name in writes if (file := regular_file(folder, name))]
        if written:  # A template may open one file for home, and then the judge's in its place.
            return replace(run, stdout=max(written, key=size_of).replace(sandbox.folder / stdout))
    return replace(run, stdout=b"") if rules.output_file and not rules.guess_files else run
