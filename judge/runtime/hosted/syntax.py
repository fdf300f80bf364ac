"""Compile Python files, and fail with the first error.  Usage: syntax.py FILE..."""

import py_compile
import sys

if __name__ == "__main__":
    try:
        for name in sys.argv[1:]:
            py_compile.compile(name, doraise=True)
    except py_compile.PyCompileError as error:
        sys.exit(error.msg)
