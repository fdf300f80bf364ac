"""Files as people really save them give the same verdicts as clean ones."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from judge.base.text import tidied

WAYS = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "powershell": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf16_unmarked": lambda text: text.encode("utf-16-be"),
    "unended": lambda text: text.rstrip().encode(),
    "blanks": lambda text: text.replace("\n", " \t\n").encode() + b"\n\n",
}
TEXT = "2 é\nb c\n"


@pytest.mark.parametrize("way", WAYS)
def test_the_solution_gets_clean_input(judge, write, way):
    save, folder = WAYS[way], "my tests ü"
    files = {"problem.toml": 'title = "é"\nchecker = "exact"\n', "1.IN": TEXT, "1.OUT": TEXT}
    files |= {"2.in": TEXT * 20_000, "2.out": TEXT * 20_000}
    files["mön a.PY"] = "import sys\nsys.stdout.buffer.write(sys.stdin.buffer.read())\n"
    write({f"{folder}/{name}": save(text) for name, text in files.items()})
    write({f"{folder}/3.in": save(TEXT), f"{folder}/3.out": TEXT.encode()})
    outcome = judge("run", f"{folder}/mön a.PY", "--json")
    assert outcome.verdicts == {"1": "AC", "2": "AC", "3": "AC"}


def test_raw_keeps_blanks_that_matter(judge, write):
    write({"a.py": "print(len(input()))", "1.in": "#  \n", "1.out": "3"})
    assert (judge("run", "a.py").status, judge("run", "a.py", "--raw").status) == (1, 0)


def test_an_empty_list_keeps_its_line():
    assert b"".join(tidied([b"0\r\n\r\n"])) == b"0\n\n"


@settings(max_examples=200, derandomize=True, database=None)
@given(
    st.lists(st.sampled_from([b"1", b" ", b"\r", b"\n", b"\t"])).map(b"".join), st.integers(1, 9)
)
def test_tidying_does_not_depend_on_where_chunks_end(data, size):
    chunks = [data[start : start + size] for start in range(0, len(data), size)]
    assert b"".join(tidied(chunks)) == b"".join(tidied([data]))
    assert b"".join(tidied([data])).split() == data.split()


@pytest.mark.parametrize(
    ("config", "said"),
    [
        ("time_limt = 2", "time_limt: unknown key; did you mean 'time_limit'?"),
        ("time_limit = 'fast'", "time_limit: 'fast' is not a positive time"),
        ("memory_limit = -1", "memory_limit: '-1' is not a positive size"),
        ("title = 3", "title: expected a string, found 3"),
        ("format = 2", "this judge reads format 1, not 2"),
        ("checker = 'tokns'", "did you mean 'tokens'?"),
        ("input_file = '../x'", "input_file: expected the name of a file"),
        ("[[tests]]\nfile = '9.in'", "tests[1].file: "),
        ("[[tests]]\ngenerator = 'nothing'", "tests[1].generator: "),
        ("[[tests]]\nfile = '1.in'\ngrup = 'a'", "did you mean 'group'?"),
        ("[solutions.'a.py']\nexpect = 'TL'", "did you mean 'TLE'?"),
        ("[solutions.'a.py']\nexpect = { big = 'TLE' }", "expect.big: there is no such group"),
        ("[solutions.'b.py']", "solutions.b.py: no such solution"),
        ("\n\ntitle = ", "line 3"),
        (b"\ntitle = '\xe9'", "line 2 is not UTF-8"),
    ],
)
def test_mistakes_in_problem_toml(judge, write, config, said):
    write({"problem.toml": config if isinstance(config, bytes) else config.encode() + b"\n"})
    write({"a.py": "", "1.in": ""})
    outcome = judge("run", "a.py")
    assert outcome.status == 2
    assert "problem.toml: " in outcome.err
    assert said in outcome.err
