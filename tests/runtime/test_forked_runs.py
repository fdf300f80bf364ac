"""A run that is forked from a warm interpreter must be indistinguishable from a cold one."""

from functools import partial

import pytest

from judge.base.blobs import read_all
from judge.inputs.generators import generate
from judge.model.program import Limits, Program
from judge.model.test import Family
from judge.runtime.executor import perform

SCRIPTS = {
    "main": "import sys\nprint(__name__, sys.modules['__main__'].__dict__ is globals(), __doc__)",
    "globals": "print(sorted(globals()), __package__, __spec__, __annotations__)",
    "argv": "import sys\nprint(sys.argv[1:], sys.argv[0] == __file__, sys.orig_argv[2:])",
    "exit_handlers": "import atexit\natexit.register(print, 1)\natexit.register(print, 2)\nexit(3)",
    "threads": """
        import threading, time
        def late():
            time.sleep(0.05)
            print("late")
        threading.stack_size(1 << 26)
        threading.Thread(target=late).start()
    """,
    "open_0": "print(open(0).read().split())",
    "fstat": "import io, os\nprint(io.BytesIO(os.read(0, os.fstat(0).st_size)).readline())",
    "binary": "import sys\nsys.stdout.buffer.write(sys.stdin.buffer.read())",
    "unclosed": "out = open(1, 'w')\ndef f(): pass\nout.write('kept')",
    "unclosed_copy": "import os\nout = os.fdopen(os.dup(1), 'w')\nwrite = out.write\nwrite('kept')",
    "replaced_stdout": """
        import atexit, io, sys
        sys.stdout = io.StringIO()
        atexit.register(lambda: sys.__stdout__.write(sys.stdout.getvalue()))
        print("buffered")
    """,
    "finalizer": "class A:\n    def __del__(self): print('gone')\na = A()",
    "cycle": "class A:\n    def __del__(self): print('gone')\na = A()\na.a = a",
    "old_cycle": """
        import gc
        class A:
            def __del__(self): print("gone")
        a = A()
        a.a = a
        gc.collect()
    """,
    "seeking": "import sys\ninput()\nsys.stdin.seek(0)\nprint(input(), sys.stdout.seekable())",
    "home": "import os\nprint(os.environ['HOME'] == os.environ['TMPDIR'] == os.getcwd())",
    "exception": "print('before')\nraise KeyError(5)",
    "message": "raise SystemExit('why')",
    "hard_exit": "import os\nprint('lost')\nos._exit(7)",
    "own_module": "import select\nprint(select.OWN)",
    "hashing": "print(hash('a'), list({'x', 'y', 'z'}))",
    "encoding": "import sys\nprint('é', sys.stdout.encoding, sys.stdin.errors, sys.stdin.isatty())",
}


def run(path, warm, worker):
    limits = Limits(time_s=30)
    command = worker.build(Program(path=path)).command(limits, warm=warm).given("a b", "")
    assert bool(command.warm) == warm
    done = worker.sandbox.run(command, limits, stdin=b"1 2\n3\n")
    return done.returncode, read_all(done.stdout), done.stderr


@pytest.mark.parametrize("name", SCRIPTS)
def test_a_fork_does_what_a_new_interpreter_does(executor, write, name):
    script = write({"a.py": SCRIPTS[name], "select.py": "OWN = 1"}) / "a.py"
    cold, first, second = (perform(executor, partial(run, script, w)) for w in (False, True, True))
    assert first == second == cold


STATE = r"""
    #include <fcntl.h>
    #include <signal.h>
    #include <stdio.h>
    #include <sys/resource.h>
    int main(int argc, char **argv, char **env) {
        struct rlimit limit;
        for (char **word = argv; *word; word++) puts(*word);
        while (*env) puts(*env++);
        for (int fd = 0; fd < 64; fd++) printf("%d ", fcntl(fd, F_GETFD));
        for (int i = 1; i < 32; i++) printf("%d ", signal(i, SIG_DFL) == SIG_IGN);
        for (int i = 0; !getrlimit(i, &limit); i++) printf("%lu ", limit.rlim_max);
        printf("%d %c", fopen("/proc/self/status", "r") && fopen("mine", "wx"), getchar());
        return 3;
    }
"""


def test_a_launched_program_starts_as_a_new_one_does(executor, write):
    source = write({"a.c": STATE}) / "a.c"
    cold, first, second = (perform(executor, partial(run, source, w)) for w in (False, True, True))
    assert first == second == cold and cold[0] == 3 and cold[1].endswith(b"1 1")


def test_a_fork_cannot_read_the_users_files_or_hold_the_orders(executor, write):
    script = """
        import os
        print(sorted(os.listdir("/proc/self/fd")), flush=True)
        open(%r)
    """
    folder = write({"private": "x"})
    write({"a.py": script % str(folder / "private")})
    status, out, err = perform(executor, partial(run, folder / "a.py", True))
    assert (status, out) == (1, b"['0', '1', '2', '3']\n") and b"PermissionError" in err


def test_each_fork_has_fresh_random_state_and_no_memory(executor, write):
    script = """
        import math, random, numpy
        print(random.random(), numpy.random.rand(), hasattr(math, "mark"))
        math.mark = 1
    """
    task = partial(run, write({"a.py": script}) / "a.py", True)
    first, second = (perform(executor, task)[1].split() for _ in range(2))
    assert first[0] != second[0] and first[1] != second[1]
    assert first[2] == second[2] == b"False"


@pytest.mark.parametrize("name", ["main", "threads", "unclosed", "replaced_stdout", "finalizer"])
def test_a_hosted_generator_writes_what_it_would_alone(executor, write, name):
    script = write({"a.py": SCRIPTS[name]}) / "a.py"
    call = Family(name="a", program=Program(path=script)).call((), 1)
    hosted = perform(executor, partial(generate, call, Limits(time_s=30)))
    assert hosted == perform(executor, partial(run, script, False))[1]
