"""Check a test itself: that it is valid, and the same as when its hash was recorded."""

from dataclasses import replace

from judge import inputs
from judge.base.blobs import Blob, same_bytes, sha256_of
from judge.engine.checkers.checker import check_output
from judge.engine.checkers.validator import why_invalid
from judge.engine.testdata import answer_of, as_given, input_of
from judge.model.problem import Rules
from judge.model.results import Ruling, Verdict
from judge.model.test import Generated, SelfTest, Test
from judge.runtime.worker import Worker


def invalid_input(rules: Rules, test: Test, worker: Worker) -> str | None:
    return why_invalid(worker, rules.on(test), input_of(worker, rules, test), files=test.files)


def _invalid_answer(rules: Rules, test: Test, worker: Worker) -> str | None:
    if not test.answer_validators or test.answer is None:
        return None
    given = worker.as_file(input_of(worker, rules, test), "input")
    rules = replace(rules, validators=test.answer_validators)
    return why_invalid(worker, rules, test.answer, first=given)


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
