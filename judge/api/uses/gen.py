"""`gen`: one input, the whole suite, or the list of generators."""

import json
import shlex
from dataclasses import replace
from functools import partial
from pathlib import Path

from judge.api.arguments import chosen_tests, open_problem
from judge.api.request import Request
from judge.base.blobs import Blob, read_all, sha256_of, size_of
from judge.base.errors import JudgeError, UsageError
from judge.base.outputs import claim, save
from judge.base.places import shown_path
from judge.engine.audit import fault_in
from judge.engine.checkers.validator import why_invalid
from judge.engine.testdata import answer_of, input_of
from judge.formats.locate import load_path, named_problems
from judge.formats.native import HASHES
from judge.inputs.generators import generate, summary_of
from judge.inputs.sources import Source, source_named
from judge.model.problem import Problem, Rules
from judge.model.reports.tools import GenReport, TestSummary
from judge.model.test import Family, Generation, Test
from judge.runtime.cache.store import Cache
from judge.runtime.executor import Executor, perform, perform_all
from judge.runtime.worker import Worker

TAKES = "problem tests seed output list save_hashes force"


def gen(request: Request, *words: str) -> GenReport:
    options = request.options
    problem = open_problem(options, choose=not words)
    if not (problem.generators or problem.tests or words):
        raise UsageError(f"which problem? Name one with -p: {', '.join(named_problems())}")
    report = GenReport(problem=problem.name)
    source = _source(words, problem) if words else None
    with request.executor() as executor:
        if options.list:
            origins = [source.origin] if source else problem.generators
            families = [each for each in origins if isinstance(each, Family)]
            tasks = (partial(summary_of, each, problem.rules.tool_limits) for each in families)
            return replace(report, generators=tuple(perform_all(executor, tasks)))
        if source is None:
            return _suite(request, executor, problem)
        seed, output = options.seed or 0, options.output
        data = perform(executor, partial(_valid_input, problem.rules, source, seed))
        report = replace(report, generator=words[0], seed=seed, sha256=sha256_of(data), data=data)
        if output is None:
            return replace(report, text=data.decode(errors="replace"))
        save(output, data, options.force)
        return replace(report, path=shown_path(output))
    return report


def _source(words: tuple[str, ...], problem: Problem) -> Source:
    """Its words may come apart, as a shell splits them, or as one string."""
    is_description = words[1:2] in (("in",), ("on",), ("of",), ("=",))
    text = " ".join(words) if len(words) == 1 or is_description else shlex.join(words)
    try:
        return source_named(text, problem)
    except UsageError:
        for name, folder in () if problem.generators else named_problems().items():
            if words[0] in (family.name for family in load_path(folder, Cache()).generators):
                command = shlex.join(("judge", "gen", "-p", name, *words))
                raise UsageError(f"{words[0]} is a generator of {name}: {command}") from None
        raise


def _valid_input(rules: Rules, source: Source, seed: int, worker: Worker) -> bytes:
    data = read_all(generate(source.call(seed), rules.tool_limits, worker))
    if objection := why_invalid(worker, rules, data):
        raise JudgeError(f"the generator {source.name} made an invalid input: {objection}")
    return data


def _materials(rules: Rules, test: Test, worker: Worker) -> tuple[Blob, Blob | None]:
    if fault := fault_in(rules, test, worker):
        raise UsageError(f"test {test.name}: {fault}")
    data = input_of(worker, rules, test)
    return data, answer_of(worker, rules, test, data)


def _suite(request: Request, executor: Executor, problem: Problem) -> GenReport:
    options, folder = request.options, request.options.output
    tests = chosen_tests(problem, options)
    if options.save_hashes:
        if options.tests or not (problem.root / "problem.toml").is_file():
            raise UsageError("--save-hashes needs the whole suite of a problem.toml")
        tests = tuple(replace(test, input_sha256=None) for test in tests)
    entries, files, advance = [], {}, request.progress(len(tests))
    made = perform_all(executor, (partial(_materials, problem.rules, test) for test in tests))
    for test, (data, answer) in zip(tests, made, strict=True):
        advance("generating", test.name)
        stem = folder and folder / test.name.replace("../", "").lstrip("/")
        if stem:
            files[Path(f"{stem}.in")] = data
            files |= {} if answer is None else {Path(f"{stem}.ans"): answer}
        path = shown_path(Path(f"{stem}.in")) if stem else None
        entries.append(
            TestSummary(
                test=test.name,
                group=test.group,
                sha256=sha256_of(data),
                bytes=size_of(data),
                path=path,
            )
        )
    for target, content in files.items():
        claim(target, options.force, content)
    for target, content in files.items():
        save(target, content, options.force)
    report = GenReport(
        problem=problem.name, tests=tuple(entries), path=shown_path(folder) if folder else None
    )
    if not options.save_hashes:
        return report
    pairs = zip(tests, entries, strict=True)
    hashes = {
        test.name: entry.sha256 for test, entry in pairs if isinstance(test.input, Generation)
    }
    (problem.root / HASHES).write_text(json.dumps(hashes, indent=2) + "\n")
    return replace(report, hashes=shown_path(problem.root / HASHES))
