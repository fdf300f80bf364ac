"""A bundle must mean to the compiler what its sources mean, whichever macros are defined."""

import random
import subprocess

import pytest

from judge import api
from judge.api.bundle import bundle
from judge.base.errors import UsageError

STYLES = (
    "#pragma once\n{}",
    "// A guard.\n#ifndef G{n}\n#define G{n}\n{}#endif // G{n}\n",
    "#pragma once\n#if !defined(G{n})\n#define G{n}\n{}#endif",
    "#ifndef SHARED\n#define SHARED\n{}#endif\n",
    "#ifdef A\n#pragma once\n#endif\n{}",
    "#ifndef G{n}\n#define G{n}\n{}#else\nagain{n}\n#endif\n",
    "{}",
)
DECOYS = (
    '/*\n#include "h0.h"\n*/\n',
    '// \\\n#include "h0.h"\n',
    'R"x(\n#include "h0.h"\n)" /* )x"\n',
    '"/*" 1\'000 \'"\' // "\n',
    "#undef G1\n",
)


def tokens(folder, name, *flags):
    argv = ["g++", "-E", "-P", "-w", *flags, name]
    return subprocess.run(argv, cwd=folder, capture_output=True, check=True).stdout.split()


def random_body(rng, name, targets, depth=0):
    parts = [f"{name}_{rng.randrange(10**6)}\n"]
    for _ in range(rng.randrange(1, 4)):
        if depth < 2 and rng.random() < 0.35:
            first, second = (random_body(rng, name, targets, depth + 1) for _ in range(2))
            other = rng.choice(["", f"#else\n{second}", f"#elif defined B\n{second}"])
            parts.append(f"#ifdef {rng.choice('AB')}\n{first}{other}#endif\n")
        elif targets and rng.random() < 0.8:
            form = rng.choice(['#include "{}"\n', " # /**/ include <{}> /* a\n b */\n"])
            parts.append(form.format(f"h{rng.choice(targets)}.h"))
        else:
            parts.append(rng.choice(DECOYS))
    return "".join(parts)


@pytest.mark.parametrize("seed", range(12))
def test_random_headers_preprocess_alike(write, seed):
    rng = random.Random(seed)
    styles = [rng.choice(STYLES) for _ in range(5)]
    files = {"main.cpp": random_body(rng, "main", range(5)) + random_body(rng, "main", range(5))}
    for n, style in enumerate(styles):  # A circle has to go through a #pragma once to end.
        targets = [k for k in range(5) if k > n or styles[k].startswith("#pragma")]
        text = style.format(random_body(rng, f"h{n}", targets), n=n)
        files[f"inc/h{n}.h"] = rng.choice(["", "\ufeff"]) + text.replace(
            "\n", rng.choice(["\n", "\r\n"])
        )
    folder = write({name: text.encode() for name, text in files.items()})
    write({"alone/all.cpp": bundle(folder / "main.cpp", [folder / "inc"], print).data})
    for flags in ([], ["-DA"], ["-DB"], ["-DA", "-DB"]):
        assert tokens(folder / "alone", "all.cpp", *flags) == tokens(
            folder, "main.cpp", "-Iinc", *flags
        )


def test_a_bundle_compiles_alone_and_gets_the_same_verdicts(judge, write):
    folder = write(
        {
            "lib/.git/HEAD": "",
            "lib/base.hpp": b"#pragma once\r\n// \x93\xfa\x96\x7b\r\nlong one() { return 1; }",
            "lib/math/next.hpp": '#pragma once\n#include "../base.hpp"\n#include "stdio.h"\n',
            "lib/test/a.cpp": """
                #if __has_include("base.hpp")
                #define NEXT <math/next.hpp>
                #include NEXT
                #include "base.hpp"
                #endif
                #define FIRST(a, b) a
                #include FIRST(<stdlib.h>, <arm_neon.h>)
                #ifdef LOCAL
                #include "debug.hpp"
                #endif
                int main() { long n; if (scanf("%ld", &n)) printf("%ld\\n", n + one()); }
            """,
            "t/1.in": "1\n",
            "t/1.out": "2\n",
            "t/2.in": "2\n",
            "t/2.out": "4\n",
        }
    )
    made = judge("bundle", "lib/test/a.cpp", "-o", "all.cpp", "--json")
    assert made.json["text"].count("long one()") == 1 and str(folder) not in made.json["text"]
    assert made.json["missing"] == ["debug.hpp"] and "line 10" in made.err
    assert b"\x93\xfa\x96\x7b\n" in (folder / "all.cpp").read_bytes()
    for name, include in (("all.cpp", []), ("lib/test/a.cpp", [folder / "lib"])):
        report = api.run(folder / name, problem=folder / "t", include=include)
        assert [each.verdict for each in report.results] == ["AC", "WA"]
    refused = judge("bundle", "lib/test/a.cpp", "-o", "lib/base.hpp", "--force")
    assert refused.status == 2 and "a part of the bundle" in refused.err


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("a.py", "import os", "only C and C"),
        ("a.cpp", '\n#include "absent.hpp"', 'a.cpp: line 2: "absent.hpp" is no header'),
        ("a.cpp", '#include "a.cpp"', "never end"),
        ("a.cpp", "#include FROM_THE_FLAGS", "not certain"),
        ("a.cpp", '#define X "a.cpp"\n#define X <map>\n#include X', "line 3: .* not certain"),
    ],
)
def test_what_cannot_be_bundled_is_refused(write, name, text, said):
    with pytest.raises(UsageError, match=said):
        bundle(write({name: text}) / name, [], print)
