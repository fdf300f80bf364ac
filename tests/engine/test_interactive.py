"""Interactive and multi-pass problems: the right side is blamed, whichever ends first."""

import pytest

GAME = """
import sys
secret = int(open(sys.argv[1]).read())
def end(accepted, message):
    print(message, file=sys.stderr)
    sys.exit({accept} if accepted else {reject})
for _ in range(7):
    line = sys.stdin.readline()
    if not line.strip().isdigit(): end(False, "no guess")
    print("<=>"[(secret >= int(line)) + (secret > int(line))], flush=True)
    if int(line) == secret: end(True, "found")
end(False, "too many guesses")
"""
INTERACTORS = {
    "testlib": GAME.format(accept=0, reject=1),
    "kattis": GAME.format(accept=42, reject=43),
}
SEARCH = """
low, high = 1, 100
while True:
    guess = (low + high) // 2
    print(guess, flush=True)
    reply = input()
    if reply == "=": break
    low, high = (low, guess - 1) if reply == "<" else (guess + 1, high)
"""
SOLUTIONS = {
    "right.py": (SEARCH, "AC"),
    "crashes_after_winning.py": (SEARCH + "exit(1)", "RE"),
    "crashes_first.py": ("1 / 0", "RE"),
    "crashes_after_losing.py": ("while True: print(1, flush=True); input()", "WA"),
    "spins_after_losing.py": ("print('what', flush=True)\nwhile True: pass", "WA"),
    "floods.py": ("while True: print(1)", "WA"),
    "leaves.py": ("", "WA"),
    "spins.py": ("while True: pass", "TLE"),
    "no_flush.py": ("import sys; sys.stdout.write('50\\n'); sys.stdin.readline()", "ILE"),
}


@pytest.mark.parametrize("convention", INTERACTORS)
def test_blame(judge, write, convention):
    write({"1.in": "37", "game.py": INTERACTORS[convention]})
    write({name: source for name, (source, _) in SOLUTIONS.items()})
    options = ("--interactor", f"{convention}:game.py", "-t", "1", "--json")
    outcome = judge("compare", *SOLUTIONS, *options)
    assert outcome.json["verdicts"] == {name: verdict for name, (_, verdict) in SOLUTIONS.items()}
    assert "flush" in outcome.json["results"][-1]["detail"]["hint"]


def test_a_failure_shows_the_transcript(judge, write):
    write(
        {"1.in": "37", "game.py": INTERACTORS["kattis"], "a.py": "print(50, flush=True); input()"}
    )
    outcome = judge("run", "a.py", "--interactor", "game.py")
    assert "no guess" in outcome.text
    assert "transcript solution 50 judge <" in outcome.text


@pytest.mark.parametrize("convention", INTERACTORS)
def test_a_crashing_interactor_is_a_je(judge, write, convention):
    write({"1.in": "37", "game.py": "raise KeyError('bug')", "a.py": SEARCH})
    outcome = judge("run", "a.py", "--interactor", f"{convention}:game.py")
    assert outcome.status == 3
    assert "the interactor game.py failed" in outcome.out


def test_a_long_conversation_is_not_idleness(judge, write):
    echo = "#include <stdio.h>\nint main() {{ int x; for (int i = 0; i < 20000; i++) {{ {} }} }}"
    ask, reply = 'puts("1"); fflush(stdout);', 'if (scanf("%d", &x) != 1) return 1;'
    write({"1.in": "", "a.c": echo.format(ask + reply), "game.c": echo.format(reply + ask)})
    assert judge("run", "a.c", "--interactor", "game.c", "-t", "5").status == 0


def test_what_a_testlib_interactor_writes_goes_to_the_checker(judge, write):
    game = "import sys; open(sys.argv[2], 'w').write(input())"
    check = "import sys; sys.exit(open(sys.argv[2]).read() != '7')"
    write({"1.in": "", "game.py": game, "check.py": check, "7.py": "print(7)", "8.py": "print(8)"})
    options = ("--interactor", "game.py", "--checker", "check.py", "--json", "-d", ".")
    assert judge("compare", "7.py", "8.py", *options).json["verdicts"] == {
        "7.py": "AC",
        "8.py": "WA",
    }


TWO_PASSES = """
import sys
step, value = open(sys.argv[1]).read().split()
feedback = sys.argv[3]
if {interactive}: print(step, value, flush=True)
said = input()
if step == "encode":
    open(feedback + "kept", "w").write(value)
    step = "encode" if said == "again" else "decode"
    open(feedback + "nextpass.in", "w").write(step + " " + said)
    sys.exit(42)
sys.exit(42 if said == open(feedback + "kept").read() else 43)
"""


@pytest.mark.parametrize("role", ["--checker", "--interactor"])
def test_multi_pass(judge, write, role):
    smuggle = """
        import os
        step, value = input().split()
        if step == "encode": open("note", "w").write(value)
        print(open("note").read() if step == "decode" and os.path.exists("note") else 0)
    """
    solutions = {
        "right.py": "print(input().split()[1][::-1])",
        "smuggles.py": smuggle,
        "endless.py": "input(); print('again')",
    }
    write(
        solutions | {"1.in": "encode abc", "j.py": TWO_PASSES.format(interactive="inter" in role)}
    )
    outcome = judge("compare", *solutions, role, "j.py", "--passes", "2", "--json")
    assert outcome.json["verdicts"] == {"right.py": "AC", "smuggles.py": "WA", "endless.py": "JE"}
    assert outcome.json["results"][1]["message"].startswith("pass 2:")
