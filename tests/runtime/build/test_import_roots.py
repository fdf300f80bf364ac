def test_a_checker_imports_its_neighbour_from_the_workspace_root(judge, write):
    write(
        {
            "checkers/one.py": "from checkers._ok import OK\ndef check(input, output):\n return OK",
            "checkers/_ok.py": "OK = False",
            "testcases/one/problem.toml": "format = 1",
            "testcases/one/1.in": "1\n",
            "a.py": "print(1)",
        }
    )
    assert judge("run", "a.py", "-p", "one", "--json").result["verdict"] == "WA"
