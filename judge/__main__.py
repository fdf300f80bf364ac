"""Start the command. The cycle collector would spend a quarter of a short run finding nothing."""

import gc


def main() -> None:
    gc.set_threshold(100_000)
    from judge.cli.main import main as run_command

    try:
        run_command()
    finally:
        gc.freeze()  # Spares the interpreter a last full collection on its way out.


if __name__ == "__main__":
    main()
