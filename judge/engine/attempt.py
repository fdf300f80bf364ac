"""One program on one input: the value that running, checking and explaining all take."""

from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path

from judge.base.blobs import Blob, copy_into, regular_file, size_of, write_blob
from judge.base.records import keyword_record
from judge.model.problem import Rules
from judge.model.program import Limits
from judge.model.test import Test
from judge.runtime.build.executables import Executable
from judge.runtime.sandbox.runs import Command, Run
from judge.runtime.worker import Worker


@keyword_record
class Attempt:
    worker: Worker
    executable: Executable
    rules: Rules  # With the test's own.
    test: Test
    data: Blob
    limits: Limits  # Where the run is stopped, which may be past the limits of the rules.
    answer: Blob | None = None
    warm: bool = False

    @property
    def command(self) -> Command:
        return self.executable.command(self.limits, warm=self.warm)

    def run(
        self, stdout: str = "output", *, command: Command | None = None, folder: Path | None = None
    ) -> Run:
        """The run's `stdout` is its output, wherever it was written.

        `folder` is a workspace of the caller's, which can hold more files.
        """
        sandbox, rules, test, data = self.worker.sandbox, self.rules, self.test, self.data
        command, (reads, writes) = command or self.command, self._named_files()
        command = command.given(*test.arguments) if test.arguments else command
        if not (reads or writes or test.files):
            return sandbox.run(command, self.limits, stdin=data, stdout=stdout, folder=folder)
        with nullcontext(folder) if folder else sandbox.workspace() as folder:
            copy_into(folder, test.files)
            for name in reads:
                write_blob(data, folder / name)
            room = self.limits.output_bytes + len(reads) * size_of(data)
            limits = replace(self.limits, output_bytes=room)
            run = sandbox.run(command, limits, stdin=data, stdout=stdout, folder=folder)
            written = [file for name in writes if (file := regular_file(folder, name))]
            if written:  # A template may open one file for home, and then the judge's instead.
                return replace(
                    run, stdout=max(written, key=size_of).replace(sandbox.folder / stdout)
                )
        return replace(run, stdout=b"") if rules.output_file and not rules.guess_files else run

    def _named_files(self) -> tuple[tuple[str, ...], ...]:
        """The names under which it gets the input, and those that its output may have."""
        rules = self.rules
        reads, writes = self.executable.named_files if rules.guess_files else ((), ())
        if not (rules.input_file or rules.output_file):
            return reads, writes
        both = (rules.input_file, *reads), (rules.output_file, *writes)
        return tuple(tuple(dict.fromkeys(filter(None, names))) for names in both)
