"""A Kattis package whose task is to print twice the input."""

RIGHT, WRONG, CRASH = "read n; echo $((2 * n))", "echo 0", "exit 1"
SMALL_ONLY = "read n; echo $((n < 10 ? 2 * n : 0))"
CURRENT = "problem_format_version: 2025-09\n"
TIMED = "limits: {time_limit: 5}\n"
CHECKER = """
    read got; read wanted < "$2"
    if [ "$got" = "$wanted" ]; then exit 42; fi
    echo "$got is not it $4" > "$3judgemessage.txt"; exit 43
"""


def cases(**numbers):
    """`cases(secret__a=3)` is data/secret/a.in, with its answer."""
    return {
        f"data/{name.replace('__', '/')}.{kind}": f"{n * factor}\n"
        for name, n in numbers.items()
        for kind, factor in (("in", 1), ("ans", 2))
    }


def missed(outcome):
    return {miss["solution"]: miss["message"] for miss in outcome.json["misses"]}


def totals(outcome):
    return {name.partition("/")[2]: s["total"] for name, s in outcome.json["scores"].items()}
