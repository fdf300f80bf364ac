"""Build a problem's programs ahead of need, so that no slot waits for another's compiler."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeVar

from judge.base.errors import CompileError, JudgeError, Unavailable
from judge.engine.suite import harness_fault
from judge.model.problem import Gap, Problem, Rules
from judge.model.program import Program, Tool, Validator
from judge.model.test import Generated, Test
from judge.runtime.executor import Executor, perform_all
from judge.runtime.worker import Worker

_ORIGIN = "generator of shipped tests"
V = TypeVar("V", bound=Validator)


def programs_of(problem: Problem) -> dict[Program, str]:
    """With their roles. Checkers and validators first: testlib makes them the slowest to build."""
    roles: dict[Program, str] = {}
    holders: list[Rules | Test] = [problem.rules, *problem.tests]
    for holder in holders:
        named = {
            "checker": holder.checkers,
            "validator": (*(holder.validators or ()), *getattr(holder, "answer_validators", ())),
            "interactor": (holder.interactor,),
        }
        for role, tools in named.items():
            roles |= {tool.program: role for tool in tools or () if isinstance(tool, Tool)}
    for group in problem.scoring.walk() if problem.scoring else ():
        roles |= {group.grader.program: "grader"} if group.grader else {}
    roles |= {solution.program: "solution" for solution in problem.solutions}
    roles |= dict.fromkeys(
        references_of(problem), "solution" if problem.rules.interactor else "reference"
    )
    roles |= {test.origin.program: _ORIGIN for test in problem.tests if test.origin}
    calls = (test.input for test in problem.tests if isinstance(test.input, Generated))
    return roles | {call.program: "generator" for call in calls}


def references_of(problem: Problem) -> list[Program]:
    """Those that have answers to make."""
    wanted = (t.reference or problem.rules.reference for t in problem.tests if t.answer is None)
    return list(dict.fromkeys(filter(None, wanted)))


def _fault(program: Program, worker: Worker) -> JudgeError | None:
    try:
        worker.build(program)
    except CompileError as error:
        fault = harness_fault(program, error, worker)
        return JudgeError(fault) if fault else error
    except Unavailable as error:
        return error
    except JudgeError:  # Whoever needs the program meets it again, and may recover.
        pass
    return None


def built(executor: Executor, problem: Problem, on_built: Callable[[str], object]) -> Problem:
    """Less the checks that this machine cannot run. Raises if another of its programs fails."""
    roles, absent = programs_of(problem), {}
    faults = perform_all(executor, (partial(_fault, program) for program in roles))
    for (program, role), fault in zip(roles.items(), faults, strict=True):
        on_built(program.name)
        if fault and not isinstance(fault, CompileError | Unavailable):
            raise fault
        if fault is None or role == "solution":
            continue
        if isinstance(fault, CompileError):
            raise JudgeError(f"the {role} {program.name} does not compile:\n{fault}")
        if role not in ("validator", _ORIGIN):
            raise Unavailable(f"the {role} {program.name}: {fault}")
        absent[program] = f"the {role} {program.name} is not run: {fault}"
    return _without(problem, absent) if absent else problem


def _without(problem: Problem, absent: dict[Program, str]) -> Problem:
    def usable(tools: tuple[V, ...]) -> tuple[V, ...]:
        return tuple(t for t in tools if not (isinstance(t, Tool) and t.program in absent))

    def thinned(test: Test) -> Test:
        validators = test.validators and usable(test.validators)
        return replace(
            test,
            validators=validators,
            answer_validators=usable(test.answer_validators),
            origin=test.origin if test.origin and test.origin.program not in absent else None,
        )

    rules = replace(problem.rules, validators=usable(problem.rules.validators))
    tools = [each.program for each in problem.rules.validators if isinstance(each, Tool)]
    lost = () if rules.validators else tools
    gaps = [Gap("no_validator", each.name, absent[each]) for each in lost]
    return replace(
        problem,
        rules=rules,
        tests=tuple(map(thinned, problem.tests)),
        # Those that must be rejected may have been meant for the very validator that is missing.
        self_tests=tuple(
            case._replace(test=thinned(case.test))
            for case in problem.self_tests
            if case.passes or case.output is not None
        ),
        notes=(*problem.notes, *(why for each, why in absent.items() if each not in lost)),
        gaps=(*problem.gaps, *gaps),
    )
