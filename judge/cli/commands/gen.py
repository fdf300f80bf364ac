"""`judge gen`: one input, the whole suite, or the list of generators."""

import json
from dataclasses import replace
from functools import partial
from pathlib import Path

import click

from judge.base.blobs import Blob, read_all, sha256_of, size_of
from judge.base.errors import JudgeError, UsageError
from judge.base.units import counted, show_bytes
from judge.cli import options
from judge.cli.arguments import chosen_tests, open_problem
from judge.cli.options import Shared, shared_options
from judge.cli.session import Session, refuse_to_overwrite, save
from judge.engine.audit import fault_in
from judge.engine.checkers.validator import why_invalid
from judge.engine.testdata import answer_of, input_of
from judge.formats import tools
from judge.formats.locate import named_problems
from judge.formats.native import HASHES
from judge.inputs.generators import describe, generate
from judge.model.problem import Family, Generated, Problem, Rules, Test
from judge.runtime.executor import Executor, perform, perform_all
from judge.runtime.worker import Worker
from judge.views.documents import Document
from judge.views.terminal.generators import show_generators
from judge.views.terminal.lines import progress, say, shown_path


@click.command("gen")
@click.argument("words", nargs=-1, metavar="[GENERATOR [KEY=VALUE]...]")
@click.option("--seed", type=click.IntRange(0, 2**63), default=0, metavar="N", help="By default 0.")
@click.option(
    "-o",
    "--output",
    type=click.Path(path_type=Path),
    help="The input's file, or the suite's folder.",
)
@click.option("--list", "listing", is_flag=True, help="Show the generators and their parameters.")
@click.option("--save-hashes", is_flag=True, help=f"Record the suite's hashes in {HASHES}.")
@shared_options(options.PROBLEM, options.SELECTION, options.EXECUTION, options.FORCE)
def command(
    shared: Shared,
    words: tuple[str, ...],
    seed: int,
    output: Path | None,
    listing: bool,
    save_hashes: bool,
) -> int:
    """Print one input, or build the whole suite.

    \b
    Examples:
      judge gen -p matching --list
      judge gen -p matching random left=5 right=5 edges=8 --seed 3
      judge gen -p matching -o tests/
    """
    problem = open_problem(shared)
    if not (problem.generators or problem.tests or (words and Path(words[0]).is_file())):
        raise UsageError(f"which problem? Name one with -p: {', '.join(named_problems())}")
    session = Session(shared)
    body: Document = {}
    with session.executor() as executor:
        if listing:
            families = [_family(problem, words[0])] if words else problem.generators
            tasks = (partial(describe, each, problem.rules.tool_limits) for each in families)
            body = {"generators": list(perform_all(executor, tasks))}
            show_generators(session.console, body["generators"])
        elif words:
            call = _family(problem, words[0]).call(words[1:], seed)
            data = perform(executor, partial(_valid_input, problem.rules, call))
            if output or not shared.json:
                save(output or Path("-"), data, shared)
            body = {"generator": words[0], "seed": seed, "sha256": sha256_of(data)}
            body |= (
                {"path": shown_path(output)} if output else {"text": data.decode(errors="replace")}
            )
        else:
            body = _suite(session, executor, problem, output, save_hashes)
    return session.finish("gen", {"problem": problem.name} | body, 0)


def _family(problem: Problem, name: str) -> Family:
    known = any(family.name == name for family in problem.generators)
    if not known and Path(name).is_file():
        return tools.families_in(tools.program_at(Path(name)))[0]
    return problem.generator(name)


def _valid_input(rules: Rules, call: Generated, worker: Worker) -> bytes:
    data = generate(worker, call, rules.tool_limits)
    if objection := why_invalid(worker, rules.validators, data, rules.tool_limits):
        name = call.function or call.program.name
        raise JudgeError(f"the generator {name} made an invalid input: {objection}")
    return read_all(data)


def _materials(rules: Rules, test: Test, worker: Worker) -> tuple[Blob, Blob | None]:
    if fault := fault_in(rules, test, worker):
        raise UsageError(f"test {test.name}: {fault}")
    data = input_of(worker, rules, test)
    return data, answer_of(worker, rules, test, data)


def _suite(
    session: Session, executor: Executor, problem: Problem, folder: Path | None, save_hashes: bool
) -> Document:
    shared = session.shared
    tests = chosen_tests(problem, shared)
    if save_hashes:
        if shared.tests or not (problem.root / "problem.toml").is_file():
            raise UsageError("--save-hashes needs the whole suite of a problem.toml")
        tests = tuple(replace(test, input_sha256=None) for test in tests)
    entries, files = [], {}
    made = perform_all(executor, (partial(_materials, problem.rules, test) for test in tests))
    with progress(session.console, len(tests)) as advance:
        for test, (data, answer) in zip(tests, made, strict=True):
            advance(test.name)
            entry = {"test": test.name, "group": test.group, "sha256": sha256_of(data)}
            entries.append(entry | {"bytes": size_of(data), "path": None})
            if folder:
                stem = folder / test.name.replace("../", "").lstrip("/")
                entries[-1]["path"] = shown_path(Path(f"{stem}.in"))
                files[Path(f"{stem}.in")] = data
                files |= {} if answer is None else {Path(f"{stem}.ans"): answer}
    for path, content in files.items():
        refuse_to_overwrite(path, shared, content)
    for path, content in files.items():
        save(path, content, shared)
    size = show_bytes(sum(int(entry["bytes"] or 0) for entry in entries))
    place = f", written to {shown_path(folder)}" if folder else ""
    say(session.console, f"{problem.name}: {counted(len(tests), 'test')}, {size}{place}")
    if save_hashes:
        pairs = zip(tests, entries, strict=True)
        hashes = {t.name: entry["sha256"] for t, entry in pairs if isinstance(t.input, Generated)}
        (problem.root / HASHES).write_text(json.dumps(hashes, indent=2) + "\n")
        say(session.console, f"hashes saved in {shown_path(problem.root / HASHES)}")
    return {"tests": entries}
