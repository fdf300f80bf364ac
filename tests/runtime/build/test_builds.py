"""Local files, cache keys, debug builds and precompiled headers."""

import subprocess
import time
from functools import partial

import pytest

from judge.engine.suite import build_key
from judge.model.program import Program
from judge.runtime.build.java import class_names
from judge.runtime.cache.store import Cache
from judge.runtime.executor import LocalExecutor, perform

SAMPLE = {"p/1.in": "", "p/1.out": "7"}
PRINTS = '#include <stdio.h>\n{}\nint main() {{ printf("%d", VALUE); }}\n'


def verdict(judge, *arguments, **options):
    return judge("run", *arguments, "--json", **options).result["verdict"]


@pytest.mark.parametrize(
    ("line", "header", "options"),
    [
        ('#include "../lib/outer.hpp"', "lib/inner/value.h", []),
        ('#include "{folder}/lib/outer.hpp"', "lib/inner/value.h", []),
        ('#define NAME "../lib/outer.hpp"\n#include NAME', "lib/inner/value.h", []),
        ("#include <inner/value.h>", "lib/inner/value.h", ["-I", "lib"]),
        ("#include <acl/all>", "lib/acl/all", ["--flags", "-Wall -Ilib"]),
    ],
)
def test_headers_are_found_and_are_part_of_the_key(judge, write, tmp_path, line, header, options):
    source = PRINTS.format(line.format(folder=tmp_path))
    write(SAMPLE | {"p/a.c": source, "lib/outer.hpp": '#include "inner/value.h"'})
    for value, expected in ((7, "AC"), (8, "WA")):
        write({header: f"#pragma once\n#define VALUE {value}"})
        assert verdict(judge, "p/a.c", *options) == expected


def test_a_header_behind_a_linked_folder(judge, write, tmp_path):
    write(SAMPLE | {"p/a.c": PRINTS.format('#include "lib/a.h"')})
    write({"far/lib/a.h": '#include "../b.h"', "far/b.h": "#define VALUE 7"})
    (tmp_path / "p/lib").symlink_to(tmp_path / "far/lib")
    assert verdict(judge, "p/a.c") == "AC"


def test_flags_and_standards_are_part_of_the_key(judge, write):
    write(SAMPLE | {"p/a.cpp": PRINTS.format("#define VALUE int(__cplusplus / 100 % 10 + MORE)")})
    assert verdict(judge, "p/a.cpp", "--std", "17", "--flags=-DMORE=0") == "AC"
    assert verdict(judge, "p/a.cpp", "--std", "17", "--flags=-DMORE=1") == "WA"
    assert verdict(judge, "p/a.cpp", "--std", "c++14", "--flags=-DMORE=0") == "WA"


@pytest.mark.parametrize(
    ("tool", "files", "helper"),
    [
        (
            "python3",
            {"a.py": "from lib.outer import v\nprint(v)", "lib/outer.py": "from .h import v"},
            ("lib/h.py", "v = {}"),
        ),
        ("node", {"a.js": "console.log(require('./h'))"}, ("h.js", "module.exports = {}")),
        (
            "rustc",
            {"a.rs": 'mod h; fn main() { print!("{}", h::V) }'},
            ("h.rs", "pub const V: u8 = {};"),
        ),
    ],
)
def test_imported_modules_are_part_of_the_key(judge, write, needs, tool, files, helper):
    needs(tool)
    write({"1.in": "", "1.out": "7"} | files)
    for value, expected in ((7, "AC"), (8, "WA")):
        write({helper[0]: helper[1].format(value)})
        assert verdict(judge, next(iter(files))) == expected


def test_compiler_errors_are_as_the_compiler_wrote_them(judge, write, tmp_path):
    write(SAMPLE | {"p/a.c": "int main() { return [bold]missing; }\n"})
    direct = subprocess.run(
        ["gcc", "a.c"],
        cwd=tmp_path / "p",
        env={"LANG": "C.UTF-8", "PATH": "/usr/bin"},
        capture_output=True,
        text=True,
    )
    outcome = judge("run", "p/a.c")
    assert outcome.status == 1
    assert direct.stderr.strip() in outcome.out


@pytest.mark.parametrize(
    ("statement", "said"),
    [
        ("v[n + 2] = 1;", "out-of-bounds"),
        ("v.data()[n + 2] = 1;", "heap-buffer-overflow"),
        ("n += 2147483647;", "signed integer overflow"),
    ],
)
def test_debug_shows_the_offending_line(judge, write, statement, said):
    source = "#include <vector>\nint main(int n, char **) {\n  std::vector<int> v(3);\n"
    source += f"  {statement}\n  return v[0] * n;\n}}\n"
    write({"my a.cpp": source, "1.in": "", "1.out": ""})
    outcome = judge("run", "my a.cpp", "--debug", "--sandbox", "strict")
    assert outcome.status == 1
    assert f"at my a.cpp:4:  {statement}" in outcome.out
    assert said in outcome.text


def wait_for_a_header(cache):
    deadline = time.monotonic() + 300
    while not list(cache.glob("header/*")):
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_many_builds_get_their_header_before_the_end(write, tmp_path, monkeypatch):
    sources = {f"{n}.cpp": f"#include <cstdio>\nint main() {{ return {n}; }}" for n in range(3)}
    write(sources | {"config.toml": '[languages.cpp]\nprecompile = "cstdio"'})
    monkeypatch.setenv("JUDGE_CONFIG", str(tmp_path / "config.toml"))
    with LocalExecutor(1, cache=Cache(tmp_path / ".cache")) as executor:
        for name in sources:
            assert perform(executor, partial(build_key, Program(path=tmp_path / name)))
        wait_for_a_header(tmp_path / ".cache")


def test_the_precompiled_header_is_made_afterwards_and_changes_nothing(judge, write, tmp_path):
    cache = tmp_path / ".cache"
    body = "#include <bits/stdc++.h>\nint main() { assert(!VALUE); std::cout << 7; }\n"

    def build(source):
        write({"a.cpp": source, "1.in": "", "1.out": "7"})
        options = ("--json", "--std", "11", "--flags", "-H")  # -H lists the headers that it reads.
        return judge("run", "a.cpp", *options, env={"JUDGE_CACHE_DIR": cache}).result

    assert build(body.replace("VALUE", "0"))["verdict"] == "AC"
    wait_for_a_header(cache)
    assert build("// comment\n" + body.replace("VALUE", "1"))["verdict"] == "RE"
    assert build("#define NDEBUG\n" + body.replace("VALUE", "1"))["verdict"] == "AC"
    assert build("int main() { std::cout << 7; }")["verdict"] == "CE"
    assert ".gch" not in build(body)["message"]


@pytest.mark.parametrize(
    ("source", "names"),
    [
        ("class A { public static void main(String[] a) {} }", ("file", "A")),
        ("public class P {} class Q { static void main(String[] a) {} }", ("P", "Q")),
        (
            "public class P { public static class In { static void main(String[] a) {} } }",
            ("P", "P$In"),
        ),
        ('/* public class X */ class A { String s = "{ class B"; void main() {} }', ("file", "A")),
    ],
)
def test_java_class_names(source, names):
    assert class_names(source, "file") == names
