"""`validate` guards the inputs. `check` is needed because several outputs can be right."""

from judge.kit import Reader, Rejected


def read_array(input: Reader) -> list[int]:
    (n,) = input.ints(("n", 1, 100_000))
    return input.array("a", n, -(10**9), 10**9)


def segment_sum(values: list[int], reader: Reader) -> int:
    first, last = reader.ints(("first", 1, len(values)), ("last", 1, len(values)))
    if first > last:
        reader.reject("the segment is empty")
    return sum(values[first - 1 : last])


def validate(input: Reader) -> None:
    read_array(input)


def check(input: Reader, output: Reader, answer: Reader) -> str:
    values = read_array(input)
    found, best = segment_sum(values, output), segment_sum(values, answer)
    if found > best:
        answer.reject(f"the output's sum {found} beats the answer's {best}")
    if found < best:
        raise Rejected(f"the sum is {found}, but {best} is possible")
    return f"the sum is {found}"
