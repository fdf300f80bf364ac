"""Every language: AC, CE, RE, TLE, MLE and deep recursion. One program obeys its input."""

import subprocess
import sys

import pytest

C = """
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
void *volatile kept;
int deep(int n) { volatile char frame[100]; frame[0] = 1; return n ? deep(n - 1) + frame[0] : 0; }
int main(void) {
    int mode = getchar();
    if (mode == 'R') abort();
    while (mode == 'T') kept = 0;
    while (mode == 'M') kept = memset(malloc(1 << 20), 1, 1 << 20);
    printf("%d\\n", deep(mode == 'D' ? 200000 : 1));
}
"""
PYTHON = """
import sys
sys.setrecursionlimit(10**6)
def deep(n): return deep(n - 1) + 1 if n else 0
mode, kept = input(), []
assert mode != "R"
while mode == "T": pass
while mode == "M": kept.append(b"x" * (len(kept) + 10**7))
if mode == "O": bytearray(10**14)
print(deep(200000 if mode == "D" else 1))
"""
JAVA = """
package contest.round;
import java.util.*;
// public class NotThisOne { void main( }
class Helper { static int deep(int n) { return n == 0 ? 0 : deep(n - 1) + 1; } }
public final class WhateverItIsCalled {
    public static void main(String[] args) throws Exception {
        int mode = System.in.read();
        if (mode == 'R') throw new IllegalStateException("boom");
        while (mode == 'T') {}
        List<long[]> kept = new ArrayList<>();
        while (mode == 'M') kept.add(new long[1 << 18]);
        if (mode == 'O') kept.add(new long[2000000000]);
        System.out.println(Helper.deep(mode == 'D' ? 200000 : 1));
    }
}
"""
KOTLIN = """
fun deep(n: Int): Int = if (n == 0) 0 else deep(n - 1) + 1
fun main() {
    val mode = readLine()
    check(mode != "R")
    while (mode == "T") {}
    val kept = ArrayList<LongArray>()
    while (mode == "M") kept.add(LongArray(1 shl 18))
    println(deep(if (mode == "D") 200000 else 1))
}
"""
RUST = """
use std::hint::black_box;
fn deep(n: u32) -> u32 { let f = black_box([1u8; 100]); if n == 0 { 0 } else { deep(n - 1) + black_box(f)[0] as u32 } }
fn main() {
    let mut line = String::new();
    std::io::stdin().read_line(&mut line).unwrap();
    let (mode, mut kept) = (line.trim(), vec![]);
    assert!(mode != "R");
    while black_box(mode) == "T" {}
    while black_box(mode) == "M" { kept.push(black_box(vec![1u8; 1 << 20])); }
    if mode == "O" { black_box(vec![1u8; 1 << 46]); }
    println!("{}", deep(if mode == "D" { 200000 } else { 1 }));
}
"""  # noqa: E501
GO = """
package main
import ("bytes"; "fmt")
func deep(n int) int { if n == 0 { return 0 }; return deep(n-1) + 1 }
func main() {
    var mode string
    var kept [][]byte
    fmt.Scan(&mode)
    if mode == "R" { panic("boom") }
    for mode == "T" {}
    for mode == "M" { kept = append(kept, bytes.Repeat([]byte{1}, 1<<20)) }
    if mode == "D" { fmt.Println(deep(200000)) } else { fmt.Println(deep(1)) }
}
"""
JAVASCRIPT = """
const mode = require("fs").readFileSync("/dev/stdin", "utf8").trim(), kept = [];
const deep = n => n ? deep(n - 1) + 1 : 0;
if (mode == "R") throw new Error("boom");
while (mode == "T");
while (mode == "M") kept.push(new Uint8Array(1 << 22).fill(1));
console.log(deep(mode == "D" ? 200000 : 1));
"""
CSHARP = """
using System;
using System.Collections.Generic;
class Anything {
    static int Deep(int n) { return n == 0 ? 0 : Deep(n - 1) + 1; }
    static void Main() {
        string mode = Console.ReadLine();
        if (mode == "R") throw new InvalidOperationException("boom");
        while (mode == "T") {}
        var kept = new List<string>();
        while (mode == "M") kept.Add(new string('x', 1 << 20));
        Console.WriteLine(new System.Numerics.BigInteger(Deep(mode == "D" ? 200000 : 1)));
    }
}
"""
CPP = C.replace("kept = 0;", "kept = 0;\n    if (mode == 'O') kept = new char[1L << 46];")
LANGUAGES = {
    "c": ("gcc", "a.c", C),
    "cpp": ("g++", "a.cpp", CPP),
    "clang": ("clang++", "a.cpp", CPP),
    "python": ("python3", "a.py", PYTHON),
    "pypy": ("pypy3", "a.py", PYTHON),
    "java": ("javac", "a.java", JAVA),
    "kotlin": ("kotlinc", "a.kt", KOTLIN),
    "csharp": ("mcs", "a.cs", CSHARP),
    "rust": ("rustc", "my try.rs", RUST),
    "go": ("go", "a.go", GO),
    "javascript": ("node", "a.js", JAVASCRIPT),
}
CASES = {"A": "AC", "D": "AC", "R": "RE", "M": "MLE", "O": "MLE"}


def judge_modes(judge, write, name, source, *options):
    """`O`, where a program has it, asks for more than the runtime can get: its own error."""
    modes = [mode for mode in CASES if mode != "O" or '"O"' in source or "'O'" in source]
    for mode in (*modes, "T"):
        write({f"{mode}_.in": mode, f"{mode}_.out": "200000" if mode == "D" else "1"})
    common = ("run", name, "--json", "--all", "-m", "256", "-d", ".", *options)
    outcome = judge(*common, "-t", "20", *(f"--tests={mode}_" for mode in modes))
    assert outcome.verdicts == {f"{mode}_": CASES[mode] for mode in modes}, outcome.out
    assert judge(*common, "-t", "0.5", "--tests", "T_").verdicts == {"T_": "TLE"}


@pytest.mark.parametrize("language", LANGUAGES)
def test_verdicts(judge, write, needs, language):
    tool, name, source = LANGUAGES[language]
    needs(tool)
    write({name: source})
    judge_modes(
        judge, write, name, source, *(["--lang", language] * (language in ("clang", "pypy")))
    )

    write({name: source + "\n)) not a program\n"})
    broken = judge("run", name, "--json", "--lang", language, "-d", ".")
    assert (broken.status, broken.result["verdict"]) == (1, "CE")
    assert "judge" not in broken.result["message"]  # No path of the cache.


def test_a_ready_made_executable(judge, write, tmp_path):
    write({"a.c": C, "notes": "just text"})
    subprocess.run(["cc", "-O2", "a.c", "-o", "ready"], cwd=tmp_path, check=True)
    judge_modes(judge, write, "ready", C)
    refused = judge("run", "notes", "-d", ".")
    assert refused.status == 2
    assert "notes: not an executable" in refused.err


def test_users_override_and_add_languages(judge, write, needs, tmp_path):
    needs("perl")
    config = """
        [languages.c]
        flags = "-DANSWER=7"
        [languages.perl]
        suffixes = [".pl"]
        tool = "perl"
        compile = "{tool} -c {main}"
        run = "{tool} {main}"
    """
    program = '#include <stdio.h>\nint main() { printf("%d", ANSWER); }'
    write({"config.toml": config, "a.pl": "print 7", "a.c": program, "1.in": "", "1.out": "7"})
    outcome = judge(
        "compare", "a.pl", "a.c", "--json", env={"JUDGE_CONFIG": tmp_path / "config.toml"}
    )
    assert outcome.json["verdicts"] == {"a.pl": "AC", "a.c": "AC"}


@pytest.mark.parametrize(
    ("config", "said"),
    [
        ("[languages.cpp]\nflag = '-O3'", "languages.cpp.flag: unknown key; did you mean 'flags'?"),
        ("[languages.x]\nrun = '{tol}'", "unknown placeholder 'tol'; did you mean 'tool'?"),
        ("[languages.x]\nlike = 'pyton'", "did you mean 'python'?"),
        ("[languages.x]\ntool = 'x'", "languages.x.run: this key is required"),
        ("[languages", "config.toml: Expected ']'"),
    ],
)
def test_mistakes_in_the_config_are_named(judge, write, tmp_path, config, said):
    write({"config.toml": config, "a.py": "", "1.in": ""})
    outcome = judge("run", "a.py", env={"JUDGE_CONFIG": tmp_path / "config.toml"})
    assert outcome.status == 2
    assert said in outcome.err


def test_a_shim_is_seen_through_and_the_home_stays_hidden(judge, write, tmp_path):
    config = f"[languages.python]\ntool = '{tmp_path}/home/bin/python'"
    shim = f'#!/bin/sh\ncat {tmp_path}/home/version >/dev/null && exec {sys.executable} "$@"'
    peek = f"import os; print(os.path.isfile(p := '{tmp_path}/home/version') and open(p).read())"
    write({"config.toml": config, "home/bin/python": shim, "home/version": "3", "a.py": peek})
    write({"1.in": "", "1.out": "3"})
    (tmp_path / "home/bin/python").chmod(0o755)
    result = judge("run", "a.py", "--json", env={"JUDGE_CONFIG": tmp_path / "config.toml"}).result
    assert "PermissionError" in result["message"]
