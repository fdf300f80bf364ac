"""Check a problem's findings against results.

A condition is a Python expression, but it comes with the problem, so it is never given to `eval`:
this walks the few kinds of node that conditions need.
"""

import ast
import math
import operator
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any

from judge.base.errors import UsageError, suggestion
from judge.model.problem import Finding, Problem
from judge.model.reports.suite import CheckedFinding
from judge.model.results import Result, Verdict, overall
from judge.model.test import matches

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: lambda a, b: a * b if isinstance(a + b, int | float) else math.nan,
    ast.Div: lambda a, b: a / b if b else math.inf,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: math.fmod,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.Not: operator.not_,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.In: lambda item, items: item in items,
    ast.NotIn: lambda item, items: item not in items,
}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    function.__name__: function
    for function in (min, max, sum, all, any, len, abs, math.sqrt, math.ceil, math.floor, math.log2)
}


class _NotRun(Exception):
    pass


class _NoFigure(Exception):
    """The solution ran, but did not give the figure: the finding cannot hold."""


class _Evaluator:
    def __init__(self, results: list[Result]) -> None:
        self._results = results
        queries = (self.verdict, self.time, self.memory, self.counter, self.runs)
        self.names: dict[str, Any] = _FUNCTIONS | {query.__name__: query for query in queries}

    def _matching(self, solution: str, tests: str) -> list[Result]:
        own = [result for result in self._results if result.solution == solution]
        if not own:
            known = dict.fromkeys(result.solution for result in self._results)
            raise UsageError(f"there is no solution '{solution}'{suggestion(solution, known)}")
        chosen = [result for result in own if matches(tests, result.test, result.group)]
        if not chosen:
            raise UsageError(f"no group or test matches '{tests}'")
        if all(result.verdict is Verdict.SKIP for result in own):
            raise _NotRun(f"{solution} was skipped")
        ran = [result for result in chosen if result.verdict is not Verdict.SKIP]
        if not ran:
            raise _NoFigure(f"{solution} failed before {tests}")
        return ran

    def verdict(self, solution: str, tests: str = "*") -> str:
        return overall(self._matching(solution, tests)).value

    def runs(self, solution: str, tests: str = "*") -> list[dict[str, Any]]:
        fields = ("test", "group", "verdict", "cpu_s", "memory_mib")
        return [
            result.counters | {name: getattr(result, name) for name in fields}
            for result in self._matching(solution, tests)
        ]

    def counter(self, solution: str, name: str, tests: str = "*") -> Any:
        values = [run[name] for run in self.runs(solution, tests) if run.get(name) is not None]
        if not values:
            raise _NoFigure(f"{solution} gave no {name}")
        return max(values)

    def time(self, solution: str, tests: str = "*") -> Any:
        return self.counter(solution, "cpu_s", tests)

    def memory(self, solution: str, tests: str = "*") -> Any:
        return self.counter(solution, "memory_mib", tests)

    def value(self, node: ast.expr, names: dict[str, Any]) -> Any:
        def of(child: ast.expr) -> Any:
            return self.value(child, names)

        match node:
            case ast.Constant(constant):
                return constant
            case ast.Name(name):
                if name not in names:
                    raise UsageError(f"unknown name '{name}'{suggestion(name, names)}")
                return names[name]
            case ast.Attribute(owner, name) if isinstance(run := of(owner), dict):
                if run.get(name) is None:
                    raise _NoFigure(f"{run['test']} gave no {name}")
                return run[name]
            case ast.Tuple(items) | ast.List(items):
                return list(map(of, items))
            case ast.UnaryOp(op, operand) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)](of(operand))
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                return _OPERATORS[type(op)](of(left), of(right))
            case ast.BoolOp(op, operands):
                return (all if isinstance(op, ast.And) else any)(map(of, operands))
            case ast.Compare(left, ops, rest) if all(type(op) in _OPERATORS for op in ops):
                sides = [of(left), *map(of, rest)]
                return all(_OPERATORS[type(op)](*sides[i : i + 2]) for i, op in enumerate(ops))
            case ast.Call(function, arguments, keywords):
                named = {str(keyword.arg): of(keyword.value) for keyword in keywords}
                return of(function)(*map(of, arguments), **named)
            case ast.GeneratorExp(item, loops) | ast.ListComp(item, loops):
                return [self.value(item, scope) for scope in self._scopes(loops, names)]
        raise UsageError(f"'{ast.unparse(node)}' is not allowed here")

    def _scopes(
        self, loops: list[ast.comprehension], names: dict[str, Any]
    ) -> Iterator[dict[str, Any]]:
        if not loops:
            yield names
            return
        for item in self.value(loops[0].iter, names):
            scope = names | {ast.unparse(loops[0].target): item}
            if all(self.value(condition, scope) for condition in loops[0].ifs):
                yield from self._scopes(loops[1:], scope)

    def expression(self, source: str) -> Any:
        return self.value(ast.parse(f"({source}\n)", mode="eval").body, self.names)

    def template(self, text: str) -> str:
        def fill(field: re.Match[str]) -> str:
            return format(self.expression(field[1]), field[2] or "")

        return re.sub(r"\{([^{}]+?)(?::(,?(?:\.\d)?[dfg%]?))?\}", fill, " ".join(text.split()))


def check_findings(findings: Iterable[Finding], results: list[Result]) -> list[CheckedFinding]:
    evaluator = _Evaluator(results)
    return [_check(finding, evaluator) for finding in findings]


def narrowed_to_findings(problem: Problem) -> Problem:
    """With only the solutions that the findings name, and the groups that they look into."""
    texts = (text for f in problem.findings for text in (f.holds, f.counts, f.figures, f.measured))
    named = {name for text in texts for _, name in re.findall(r"""(["'])(.*?)\1""", text)} - {"*"}
    groups = {t.group for t in problem.tests if any(matches(n, t.name, t.group) for n in named)}
    return replace(
        problem,
        solutions=tuple(each for each in problem.solutions if each.program.name in named),
        tests=tuple(test for test in problem.tests if test.group in groups) or problem.tests,
        self_tests=(),
    )


def _check(finding: Finding, evaluator: _Evaluator) -> CheckedFinding:
    key, truths = "", dict[str, bool]()
    unchecked = CheckedFinding(finding.claim, finding.published)
    try:
        for key in ("holds", "counts", "figures"):
            truths[key] = evaluator.expression(getattr(finding, key) or "True")
            if not isinstance(truths[key], bool):
                raise UsageError(f"expected a condition, but this is {truths[key]!r}")
        key = "measured"
        measured = evaluator.template(finding.measured)
    except _NotRun as reason:
        return replace(unchecked, measured=str(reason))
    except _NoFigure as reason:
        return replace(unchecked, measured=str(reason), holds=False)
    except (UsageError, SyntaxError, TypeError, ValueError, ArithmeticError) as error:
        cause = error.msg if isinstance(error, SyntaxError) else error
        raise UsageError(f"{finding.place}{key}: {cause}") from None
    holds = truths["holds"] and truths["counts"]
    if holds and not truths["figures"]:
        why = " ".join(finding.why.split())
        return replace(unchecked, measured=measured, holds=True, outcome="differs", reason=why)
    return replace(unchecked, measured=measured, holds=holds)
