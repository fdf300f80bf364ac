"""A crash in a thread with a big stack leaves status 0, and is a crash all the same."""

import pytest

PYTHON = """
    import threading, traceback
    def main():
        n = int(input())
        print(0)
        try:
            [][0]
        except IndexError:
            traceback.print_exc()
        [0, 0][n] if n < 9 else bytearray(1 << 50)
    threading.stack_size(1 << 26)
    threading.Thread(target=main).start()
"""
JAVA = """
    public class Main {
        public static void main(String[] words) {
            new Thread(null, () -> {
                int n = new java.util.Scanner(System.in).nextInt();
                System.out.println(n < 9 ? new int[2][n] : new long[1 << 30].length);
            }, "solver", 1 << 26).start();
        }
    }
""".replace("new int[2][n]", "(new int[2])[n]")
CASES = {f"{n}.{end}": f"{n if end == 'in' else 0}\n" for n in (1, 2, 9) for end in ("in", "out")}


@pytest.mark.parametrize(
    ("name", "source", "tool"),
    [("a.py", PYTHON, "sh"), ("Main.java", JAVA, "javac")],
    ids=["python", "java"],
)
def test_verdicts(judge, write, needs, name, source, tool):
    needs(tool)
    write(CASES | {name: source})
    outcome = judge("run", name, "--all", "--json", "-t", 20, "-m", 256)
    assert outcome.verdicts == {"1": "AC", "2": "RE", "9": "MLE"}
    assert "Index" in outcome.json["results"][1]["message"]


@pytest.mark.parametrize(
    ("words", "blamed"),
    [
        (("--gen", "n in 2..3", "crash.py"), "reference solution crash.py"),
        (("--gen", "crash.py", "a.sh"), "generator crash.py"),
        (("--gen", "n in 2..3", "--checker", "crash.py", "a.sh"), "checker crash.py"),
    ],
)
def test_stress_blames_the_program_that_crashed(judge, write, tmp_path, words, blamed):
    write({"a.sh": "echo 0", "crash.py": PYTHON.replace("int(input())", "2")})
    outcome = judge("stress", "a.sh", *words, "--rounds", 3)
    assert outcome.status == 3 and blamed in outcome.text
    assert not (tmp_path / "saved-tests").exists()
