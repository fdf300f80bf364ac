"""Check a test itself: that it is valid, and the same as when its hash was recorded."""

from dataclasses import replace

from judge import inputs
from judge.base.blobs import Blob, same_bytes, sha256_of
from judge.base.errors import JudgeError, SandboxError, Unavailable
from judge.engine.checkers.checker import check_output
from judge.engine.checkers.validator import why_invalid
from judge.engine.testdata import answer_of, as_given, input_of
from judge.model.problem import Rules
from judge.model.results import Ruling, Verdict
from judge.model.test import GRAMMAR, Generated, SelfTest, Test
from judge.runtime.worker import Worker


def invalid_input(rules: Rules, test: Test, worker: Worker) -> str | None:
    return why_invalid(worker, rules.on(test), input_of(worker, rules, test), files=test.files)


def _invalid_answer(rules: Rules, test: Test, worker: Worker) -> str | None:
    if not (test.answer_validators or test.answer_checkers):
        return None
    data = input_of(worker, rules, test)
    if (answer := answer_of(worker, rules, test, data)) is None:
        return None
    for tool in test.answer_validators:
        given = None if tool.program.language == GRAMMAR else worker.as_file(data, "input")
        if objection := why_invalid(
            worker, replace(rules, validators=(tool,)), answer, first=given
        ):
            return objection
    if not test.answer_checkers:
        return None
    try:
        ruling = ruling_on(rules, replace(test, checkers=test.answer_checkers), answer, worker)
    except (SandboxError, Unavailable):
        raise
    except JudgeError as error:  # Checkers fail on an answer that they cannot read.
        return str(error)
    return None if ruling.verdict is Verdict.AC else f"the checker says: {ruling.message}"


def ruling_on(rules: Rules, test: Test, output: Blob, worker: Worker) -> Ruling:
    """The checker's, with its evidence, on an output that is there already."""
    data = input_of(worker, rules, test)
    files = (data, as_given(worker, rules, output), answer_of(worker, rules, test, data))
    return check_output(worker, rules.on(test), files, evidence=True)


def _changed(what: str, data: Blob | None, recorded: str | None) -> str | None:
    if data is None or recorded is None or (actual := sha256_of(data)) == recorded:
        return None
    if not recorded:
        return f"no hash is recorded for the {what}"
    return f"the {what} has changed: its SHA-256 is {actual[:12]}..., not {recorded[:12]}..."


def fault_in(rules: Rules, test: Test, worker: Worker) -> str | None:
    if objection := invalid_input(rules, test, worker):
        return f"invalid input: {objection}"
    data = input_of(worker, rules, test)
    if isinstance(test.input, Generated) and test.input_sha256 is None:  # noqa: SIM102
        if not same_bytes(inputs.generators.generate(test.input, rules.tool_limits, worker), data):
            return "not reproducible: the generator gave other bytes when called again"
    if test.origin:
        made = input_of(worker, rules, replace(test, input=test.origin))
        if not same_bytes(made, data):
            call = " ".join((test.origin.program.name, *test.origin.arguments))
            return f"out of date: `{call}` makes another input; remove this one, or make it again"
    answer = answer_of(worker, rules, test, data)
    if objection := _invalid_answer(rules, test, worker):
        return f"invalid answer: {objection}"
    return _changed("input", data, test.input_sha256) or _changed(
        "answer", answer, test.answer_sha256
    )


def fault_in_tools(rules: Rules, case: SelfTest, worker: Worker) -> str | None:
    """Whether the validators or the checker decide a case otherwise than the problem says."""
    test = case.test
    if case.of_answer and (objection := invalid_input(rules, test, worker)):
        return f"invalid input: {objection}"
    if case.output is None:
        tool, objection = "validator", invalid_input(rules, test, worker)
    elif case.of_answer and (objection := _invalid_answer(rules, test, worker)):
        tool = "answer validator"
    else:
        ruling = ruling_on(rules, test, case.output, worker)
        tool = "answer validator or the checker" if case.of_answer else "checker"
        objection = None if ruling.verdict is Verdict.AC else ruling.message
    if case.passes == (objection is None):
        return None
    if objection is None:
        return f"the {tool} must reject it, but accepts it"
    return f"the {tool} must accept it, but says: {objection}"
