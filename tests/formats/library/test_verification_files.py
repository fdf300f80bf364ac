"""What a verification file says of itself, and what its library's config adds. Nothing is run."""

import hashlib
import os

import pytest

from judge.base.errors import UsageError
from judge.formats.library.files import FileLoader, verification_files
from judge.formats.locate import find_problem, program_for
from judge.runtime.build.languages import languages_in_force
from judge.runtime.build.sources import gather

# In pieces, or this file would be a verification file itself.
CV, OJ = "competitive-" + "verifier:", "verification-" + "helper:"
URL = "https://judge.example/problem/1"
DEFINE = f'#define PROBLEM "{URL}"\n'
BOTH = """
    [[languages.cpp.environments]]
    CXX = "g++"
    CXXFLAGS = ["--std=c++20", "-I", "acl", "-DX"]
    [[languages.cpp.environments]]
    CXX = "clang++"
"""
CASE = {"1.in": "1\n", "1.out": "2\n"}


@pytest.fixture
def load(write):
    def loaded(text, more=(), name="t/a.cpp"):
        files = {name: text, ".verify-helper/config.toml": BOTH} | dict(more)
        return FileLoader(None).load(write(files) / name)

    return loaded


@pytest.mark.parametrize(
    ("text", "compilers"),
    [
        (f"// {CV} PROBLEM {URL}\r\n", [None, "clang"]),
        (f"/* {OJ} PROBLEM {URL} */\n#define IGNORE\n", [None, "clang"]),
        (f"// {CV} PROBLEM {URL}\n".encode("utf-16"), [None, "clang"]),
        (f"// {CV} TITLE A\n#  define PROBLEM \\\n '{URL}' // A.\n", [None, "clang"]),
        (f"// {CV} PROBLEM {URL}\n// {CV} IGNORE\n", []),
        (f"// {CV} PROBLEM {URL}\n// {CV} IGNORE_IF_GCC\n", ["clang"]),
        (DEFINE + "#define IGNORE\n", []),
        (DEFINE + "/*\n#define IGNORE\n*/\n#if 0\n#define IGNORE\n#endif\n", [None, "clang"]),
        (DEFINE + "#ifdef WHO_KNOWS\n#define IGNORE\n#endif\n", [None, "clang"]),
        (f"#ifdef __clang__\n#define IGNORE\n#else\n{DEFINE}#endif\n", [None]),
        (DEFINE + "#if !defined(__clang__)\n#define IGNORE\n#endif\n", ["clang"]),
    ],
)
def test_attributes(load, text, compilers):
    problem = load(text)
    assert problem.title == URL
    assert [each.program.language for each in problem.solutions] == compilers


def test_only_files_that_name_a_check_make_a_library(write):
    root = write(
        {
            "cows.cpp": '#define PROBLEM "cows"\n',
            "old.cpp": f"// {DEFINE}",
            "new.py": f'print("# {OJ} PROBLEM {URL}")\n',
            "a.test.py": "",
            "typo.cpp": f"// {CV} PROBELM {URL}\n",
            "package/problem.toml": "",
            "package/a.cpp": DEFINE,
            ".git/HEAD": "",
            "submodule/.git": "",
            "submodule/a.cpp": DEFINE,
        }
    )
    assert verification_files(root) == []
    write({"b.NIM": f"# {OJ} PROBLEM {URL}\n"})
    assert [path.name for path in verification_files(root)] == ["a.test.py", "b.NIM", "typo.cpp"]
    assert "did you mean 'PROBLEM'" in FileLoader(None).load(root / "typo.cpp").notes[0]


def test_the_configs_flags_are_read_from_the_root(load, tmp_path):
    gcc, clang = (each.program for each in load(DEFINE, {"acl/x.h": ""}).solutions)
    assert gcc.standard == "c++20" and clang.flags == ("-UONLINE_JUDGE",)
    assert gcc.flags == ("-UONLINE_JUDGE", "-I", str(tmp_path / "acl"), "-DX")
    assert (clang.standard, clang.search_dirs) == ("c++17", (tmp_path,))
    assert program_for(gcc.path) == gcc
    told = {
        ".github/workflows/verify.yml": "  with:\n    config: ci/own.toml\n",
        "ci/own.toml": '[[languages.cpp.environments]]\nCXX = "./run-me.sh"\n',
    }
    problem = load(DEFINE, told)
    assert [each.program.tool for each in problem.solutions] == [None]
    assert "g++ stands in" in problem.notes[0]


@pytest.mark.parametrize("name", ["./cases", "../t/cases/", "//t/cases", "t/cases", "cases"])
def test_local_cases_and_limits(load, name):
    text = "".join(
        f"// {CV} {each}\n" for each in (f"LOCALCASE {name}", "ERROR 1e-4", "TLE 0.5", "MLE 64")
    )
    problem = load(text, {f"t/cases/deep/{file}": data for file, data in CASE.items()})
    assert [test.name for test in problem.tests] == ["deep/1"]
    limits = problem.rules.limits
    assert (limits.time_s, limits.memory_bytes) == (0.5, 64 << 20)
    assert problem.rules.checkers[0].absolute == 1e-4


@pytest.mark.parametrize("said", ["TLE soon", "MLE -1", "ERROR tiny", "LOCALCASE no", "PROBLEM"])
def test_a_bad_value_is_an_error_with_its_place(load, said):
    with pytest.raises(UsageError, match=rf"a\.cpp: line 2: {said.split()[0]}: "):
        load(f"// {CV} LOCALCASE ./c\n// {CV} {said}\n", {"t/c/1.in": "1\n"})


@pytest.mark.parametrize(
    ("written", "cache", "hashed"),
    [
        (URL, ".verify-helper/cache", URL),
        (
            "https://onlinejudge.u-aizu.ac.jp/courses/library/3/DSL/1/DSL_1_A",
            ".competitive-verifier/cache/problems",
            "http://judge.u-aizu.ac.jp/onlinejudge/description.jsp?id=DSL_1_A",
        ),
        (
            "http://yukicoder.me/problems/no/12/",
            ".competitive-verifier/cache/problems",
            "https://yukicoder.me/problems/no/12",
        ),
    ],
)
def test_downloads_are_found(load, written, cache, hashed):
    text, name = f"// {CV} PROBLEM {written}\n", hashlib.md5(hashed.encode()).hexdigest()
    assert [gap.reason for gap in load(text).gaps] == ["missing_tests"]
    problem = load(text, {f"{cache}/{name}/test/{file}": data for file, data in CASE.items()})
    assert len(problem.tests) == 1 and not problem.gaps


def test_samples_stand_in_for_tests_that_are_not_here(write, shared_cache, monkeypatch):
    monkeypatch.chdir(write({"a.cpp": DEFINE, "b.cpp": "#define STANDALONE\n"} | CASE))
    for name, notes in (("a.cpp", 1), ("b.cpp", 0)):
        problem = find_problem(None, name, shared_cache)
        assert ([test.name for test in problem.tests], len(problem.notes)) == (["1"], notes)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.cpp", "/* a */ # /* b */ include /* c */ <lib/x.hpp>\n" + "/**/ " * 99),
        ("a.cpp", '#include \\\r\n"lib/x.hpp"'),
        ("a.cpp", "#define X <lib/x.hpp>\n#include X"),
        ("a.cpp", "#include QUOTED(lib/x.hpp)"),
        ("a.cpp", '#if __has_include("lib/x.hpp")\n#endif'),
        ("a.CPP", '\r#include "lib/x.hpp"\r'),
        ("a.py", "from lib import \\\n  x"),
        ("a.py", "# C:\\\nimport lib.x"),
        ("a.py", "importlib.import_module('lib.x')"),
    ],
)
def test_every_way_to_name_a_file_makes_it_a_dependency(load, name, text):
    more = {"lib/x.hpp": "", "lib/x.py": ""}
    program = load(f"// {CV} STANDALONE\n{text}\n".encode(), more, f"t/{name}").solutions[0].program
    files = gather(program, languages_in_force().of(program)).files
    assert [os.path.splitext(path.name)[0] for path in files] == ["a", "x"]
