"""Where a problem's description comes from, for `describe` and for every search."""

import shlex
from contextlib import suppress
from pathlib import Path

from judge.api.request import Request
from judge.base.blobs import read_all, size_of
from judge.base.errors import UsageError
from judge.base.text import as_typed, tidied
from judge.formats.loose.saved import kind_of
from judge.inputs.description.parser import parse_description
from judge.inputs.inference.infer import Account, infer
from judge.inputs.statement.files import statement_in
from judge.inputs.statement.reader import read_statement
from judge.model import events
from judge.model.problem import Problem
from judge.model.program import Constraints

_SAMPLES, _SAMPLE_BYTES = 20, 100_000


def description_for(request: Request, problem: Problem) -> Account | None:
    """What the problem states, or else what its samples suggest."""
    return _stated(request, problem) or infer(samples_of(problem), "samples")


def stated_account(request: Request, problem: Problem) -> Account | None:
    """With the true bounds: from --statement, a description as validator, or its own statement."""
    account = _stated(request, problem)
    is_guess = account and account.assumed and account.assumed.basis != "statement"
    if is_guess and (named := request.options.statement):
        request.emit(events.Notice("statement", f"{named}: no format in it fits the samples"))
    return None if is_guess else account


def _stated(request: Request, problem: Problem) -> Account | None:
    if named := request.options.statement:
        return read_statement(named, samples_of(problem))
    for validator in problem.rules.validators:
        if isinstance(validator, Constraints):
            return Account(parse_description(validator.text))
    if own := statement_in(problem.root):
        with suppress(UsageError):  # Nobody asked for it, and the samples may still serve.
            return read_statement(own, samples_of(problem))
    return None


def samples_of(problem: Problem) -> list[bytes]:
    """Or its short tests, if none is called a sample. Never one that a search saved."""
    given = [test for test in problem.tests if kind_of(test) not in ("stress", "slow")]
    named = [test for test in given if test.group.startswith(("sample", "example"))]
    blobs = (test.input for test in named or given if isinstance(test.input, Path | bytes))
    short = [blob for blob in blobs if size_of(blob) < _SAMPLE_BYTES][:_SAMPLES]
    return [_tidy(as_typed(_tidy(read_all(blob)))) for blob in short]


def _tidy(data: bytes) -> bytes:
    return b"".join(tidied([data]))


def no_inputs(cause: str, account: Account | None) -> UsageError:
    """For want of a generator. It offers the closest description there is."""
    if account is None:
        return UsageError(cause)
    offer = f"--gen {shlex.quote(account.description.text)}"
    return UsageError(f"{cause}\nThe closest description, to edit and pass back:\n  {offer}")
