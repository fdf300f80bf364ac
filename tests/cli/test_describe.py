"""`judge describe`, and statements and descriptions wherever a command takes them."""

STATEMENT = """
    Input
    The first line contains an integer n (2 ≤ n ≤ 50).
    The second line contains n integers a_1, …, a_n (3 ≤ a_i ≤ 10^9). Their product is a square.
    """
STATED = "n in 2..50; n ints in 3..1e9"
SAMPLES = {"1.in": "3\n4 9 4\n", "1.out": "17\n", "2.in": "2\n5 5\n", "2.out": "10\n"}
SUM = "input(); print(sum(map(int, input().split())))"


def test_only_the_description_goes_to_stdout(judge, write):
    write(SAMPLES | {"a.txt": STATEMENT})
    assert "inferred from 2 samples" in judge("describe").err
    told = judge("describe", "--statement", "a.txt")
    assert told.out == f"{STATED}\n" and "- Their product is a square." in told.err


def test_a_packages_statement_is_used_unnamed(judge, write):
    write(
        {
            "problem.yaml": "name: Sum",
            "problem_statement/problem.en.tex": STATEMENT.replace("Input", r"\section*{Input}"),
            "data/sample/1.in": SAMPLES["1.in"],
            "data/sample/1.ans": SAMPLES["1.out"],
        }
    )
    report = judge("describe", "--json").json
    assert (report["description"], report["unread"]) == (STATED, ["Their product is a square."])
    assert report["assumed"]["statement"].endswith("problem.en.tex")


def test_stress_finds_what_only_the_statements_bounds_reach(judge, write):
    wrong = "input(); print(sum(map(int, input().split())) % 2**30)"
    folder = write(SAMPLES | {"a.txt": STATEMENT, "a.py": wrong, "brute.py": SUM})
    failure = judge("stress", "a.py", "--statement", "a.txt", "--rounds", 500, "--json").json
    count, *values = map(int, (folder / failure["failure"]["input"]).read_text().split())
    assert count == len(values) == 2 and min(values) >= 3 and sum(values) >= 2**30
    assert failure["assumed"]["unread"] == ["Their product is a square."]


def test_a_description_is_a_validator(judge, write):
    write({"a.py": "exit(1)", "gen.py": "print(2); print(3, 1)"})
    refused = judge("stress", "a.py", "--gen", "gen.py", "--validator", STATED, "--rounds", 1)
    assert refused.status == 3 and "line 2: 1 is not in 3..1000000000" in refused.text


def test_a_description_in_problem_toml_validates_and_describes(judge, write):
    write({"problem.toml": f'validator = "{STATED}"', "1.in": "2\n3 1\n", "1.ans": "4\n"})
    assert judge("describe").out == f"{STATED}\n"
    assert "line 2: 1 is not in 3..1000000000" in judge("verify").text
    write({"problem.toml": 'validator = "n in 1..5; m ints in 1..2"'})
    broken = judge("describe")
    assert broken.status == 2 and "problem.toml" in broken.err and "'m' is unknown" in broken.err


def test_an_input_that_cannot_be_shortened_is_not_called_shrunk(judge, write):
    write({"a.py": "exit(1)"})
    assert "simplified in" in judge("stress", "a.py", "--gen", "20 ints in 1..9").out
