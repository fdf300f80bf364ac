"""Start the command. The cycle collector would spend a quarter of a short run finding nothing."""

import gc
import sys
from importlib import import_module

from judge.base.errors import Unavailable


def main() -> None:
    gc.set_threshold(100_000)
    try:
        import_module("judge.runtime")
    except Unavailable as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)
    try:
        import_module("judge.cli.main").main()
    finally:
        gc.freeze()  # Spares the interpreter a last full collection on its way out.


if __name__ == "__main__":
    main()
