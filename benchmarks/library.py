"""`judge verify` of a library of 100 files: from cold, with nothing changed, and after one edit.

Each file has a problem of its own in Library Checker's layout, of the size that those have there.
Run: python -m benchmarks.library [FILES]
"""

import hashlib
import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.measuring import JUDGE, as_for_a_user, print_table, seconds

GENERATORS, SEEDS, TOPICS, HEADERS_OF_A_TOPIC = 8, 3, 20, 6
ROUNDS = 5
MAIN = 'int main() { long n; if (scanf("%ld", &n)) printf("%ld\\n", n + OFFSET); }\n'
CHECKER = """#include "testlib.h"
int main(int, char **v) {
    long a = 0, b = 1;
    return !(fscanf(fopen(v[2], "r"), "%ld", &a) && fscanf(fopen(v[3], "r"), "%ld", &b) && a == b);
}
"""


def filler(name: str, lines: int) -> str:
    return "".join(f"inline int {name}_{k}(int x) {{ return x + {k}; }}\n" for k in range(lines))


def problem_files(offset: int) -> dict[str, str]:
    groups = [f"kind{k}" for k in range(GENERATORS)]
    hashes = {
        f"{group}_{seed:02d}.{kind}": hashlib.sha256(b"%d\n" % (seed + added)).hexdigest()
        for group in groups
        for seed in range(SEEDS)
        for kind, added in (("in", 0), ("out", offset))
    }
    tests = "".join(f'[[tests]]\nname = "{group}.cpp"\nnumber = {SEEDS}\n' for group in groups)
    generator = "#include <cstdio>\nint main(int, char **v) { puts(v[1]); }\n"
    return {f"gen/{group}.cpp": generator for group in groups} | {
        "info.toml": f"timelimit = 5\n{tests}",
        "hash.json": json.dumps(hashes),
        "checker.cpp": CHECKER,
        "verifier.cpp": '#include "testlib.h"\nint main() {}\n',
        "sol/correct.cpp": f"#include <cstdio>\n#define OFFSET {offset}\n{MAIN}",
    }


def write_library(top: Path, count: int) -> None:
    files = {
        "clone/common/testlib.h": "#include <cstdio>\n" + filler("read", 4500),
        "library/.verify-helper/config.toml": "",
        "library/base.hpp": "#pragma once\n#include <cstdio>\n#include <vector>\n",
    }
    for topic in range(TOPICS):
        for level in range(HEADERS_OF_A_TOPIC):
            below = f"part{level - 1}.hpp" if level else "../base.hpp"
            text = f'#pragma once\n#include "{below}"\n{filler(f"step{level}", 100)}'
            files[f"library/topic{topic}/part{level}.hpp"] = text
    for n in range(count):
        files |= {f"clone/math/add{n}/{name}": text for name, text in problem_files(n).items()}
        files[f"library/test/add{n}.test.cpp"] = (
            f'#define PROBLEM "https://judge.yosupo.jp/problem/add{n}"\n#define OFFSET {n}\n'
            f'#include "topic{n % TOPICS}/part{HEADERS_OF_A_TOPIC - 1}.hpp"\n{MAIN}'
        )
    for name, text in files.items():
        (top / name).parent.mkdir(parents=True, exist_ok=True)
        (top / name).write_text(text)


def main(count: int = 100) -> None:
    with tempfile.TemporaryDirectory() as name:
        top, env = Path(name), {"JUDGE_CACHE_DIR": f"{name}/cache"}
        write_library(top, count)
        argv = [JUDGE, "verify", "library", "--library-checker", "clone", "--json"]

        def edit() -> None:
            with (top / "library/topic0/part0.hpp").open("a") as header:
                header.write("// An edit.\n")

        def files_run() -> str:
            done = subprocess.run(argv, cwd=top, env=as_for_a_user() | env, capture_output=True)
            return str(sum(not each["reused"] for each in json.loads(done.stdout)["files"]))

        cold, same, edited = seconds(argv, top, env), [], []
        for _ in range(ROUNDS):
            same.append(seconds(argv, top, env))
            edit()
            edited.append(seconds(argv, top, env))
        runs = {"from cold": ([cold], str(count)), "nothing changed": (same, files_run())}
        edit()
        runs["one header edited"] = edited, files_run()
    rows = (
        [what, ran, f"{statistics.median(times):.2f} s", f"{statistics.median(times) / cold:.1%}"]
        for what, (times, ran) in runs.items()
    )
    print_table([f"{count} files", "files run", "time", "of the cold run"], rows)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
