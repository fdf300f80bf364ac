"""Run a program on one input, through the standard streams or through named files."""

import shutil
from dataclasses import replace
from pathlib import Path

from judge.base.blobs import Blob, size_of, write_blob
from judge.checking.conventions import regular_file
from judge.model.problem import Limits, Rules, Test
from judge.sandbox.runs import Command, Run
from judge.worker import Worker


def place_files(test: Test, folder: Path) -> None:
    for path in test.files:
        if path.is_dir():
            shutil.copytree(path, folder / path.name, copy_function=shutil.copyfile)
        else:
            write_blob(path, folder / path.name)


def run_program(
    worker: Worker,
    command: Command,
    rules: Rules,
    limits: Limits,
    test: Test,
    data: Blob,
    stdout: str = "output",
) -> Run:
    """The run's `stdout` is its output, wherever the problem has it written."""
    if rules.input_file or rules.output_file or test.files:
        with worker.sandbox.workspace() as folder:
            return run_in_folder(worker, command, rules, limits, test, data, folder, stdout)
    if test.arguments:
        command = command.given(*test.arguments)
    return worker.sandbox.run(command, limits, stdin=data, stdout=stdout)


def run_in_folder(
    worker: Worker,
    command: Command,
    rules: Rules,
    limits: Limits,
    test: Test,
    data: Blob,
    folder: Path,
    stdout: str = "output",
) -> Run:
    """The same in a workspace of the caller's, which can hold more files."""
    sandbox = worker.sandbox
    place_files(test, folder)
    if rules.input_file:
        write_blob(data, folder / rules.input_file)
        limits = replace(limits, output_bytes=limits.output_bytes + size_of(data))
    command = command.given(*test.arguments)
    run = sandbox.run(command, limits, stdin=data, stdout=stdout, folder=folder)
    written = regular_file(folder, rules.output_file) if rules.output_file else None
    if written:
        return replace(run, stdout=written.replace(sandbox.folder / stdout))
    return replace(run, stdout=b"") if rules.output_file and not rules.stdout_too else run
