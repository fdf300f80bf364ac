"""Call the kit functions in a problem's Python file.

Usage: kit_host.py FILE IMPORT_PATH describe | generate NAME SEED KEY=VALUE... | validate
                                    | check EVIDENCE INPUT OUTPUT [ANSWER] | draw INPUT OUTPUT

`generate` writes the input to stdout, and the others one JSON value. A refusal of a generator's
arguments is status 2, with the reason on stderr. Whatever the file prints goes to stderr.
"""

import json
import os
import sys
from collections.abc import Callable
from importlib.util import module_from_spec, spec_from_file_location
from types import ModuleType
from typing import Any

REFUSED = 2


def _load(path: str, import_path: str) -> ModuleType:
    # Last, so that a generator's file may be called random.py.
    del sys.path[0]
    sys.path += [os.path.dirname(path), *filter(None, import_path.split(os.pathsep))]
    spec = spec_from_file_location("problem_code", path)
    assert spec and spec.loader
    module = sys.modules[spec.name] = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _describe(module: ModuleType) -> list[dict[str, Any]]:
    from judge.kit import Generator

    found = (value for value in vars(module).values() if isinstance(value, Generator))
    return [generator.describe() for generator in found]


def _generate(module: ModuleType, name: str, seed: str, *assignments: str) -> bytes:
    from judge.kit import Generator, Random, Rejected

    generator = next(
        g for g in vars(module).values() if isinstance(g, Generator) and g.name == name
    )
    try:
        arguments = generator.parse(dict(each.split("=", 1) for each in assignments))
        text = generator(Random(int(seed)), **arguments)
    except Rejected as refusal:
        print(refusal.message, file=sys.stderr)
        raise SystemExit(REFUSED) from None
    if not isinstance(text, str | bytes):
        raise TypeError(f"{name} must return the input as str or bytes, not {type(text).__name__}")
    return text if isinstance(text, bytes) else text.encode()


def _ruling(decide: Callable[[], object], evidence: bool) -> dict[str, Any]:
    from judge.kit import Accepted, Rejected

    try:
        outcome = decide()
    except Rejected as rejection:
        ruling = {"accepted": False, "message": rejection.message, "source": rejection.source}
        return ruling | {"evidence": rejection.witness if evidence else None}
    if isinstance(outcome, Accepted):
        proof = outcome.certificate if evidence else None
        return {"accepted": True, "message": outcome.message, "evidence": proof}
    if isinstance(outcome, bool | str | None):
        return {
            "accepted": outcome is not False,
            "message": outcome if type(outcome) is str else "",
        }
    raise TypeError(f"expected Accepted, a message, a bool or None, not {type(outcome).__name__}")


def _validate(module: ModuleType) -> dict[str, Any]:
    from judge.kit import Reader

    def decide() -> object:
        reader = Reader(sys.stdin.buffer.read(), name="input", strict=True)
        outcome = module.validate(reader)
        if outcome is not False:
            reader.end()
        return outcome

    return _ruling(decide, evidence=False)


def _check(module: ModuleType, evidence: str, *paths: str) -> dict[str, Any]:
    from judge.kit import Reader

    takes = module.check.__code__.co_argcount
    if takes - len(module.check.__defaults__ or ()) > len(paths):
        return {"needs_answer": True}
    readers = []
    for name, path in zip(("input", "output", "answer")[:takes], paths, strict=False):
        with open(path, "rb") as file:
            readers.append(Reader(file.read(), name=name, strict=False))

    def decide() -> object:
        outcome = module.check(*readers)
        if outcome is not False:
            readers[1].end()
        return outcome

    return _ruling(decide, evidence=evidence == "yes")


def _draw(module: ModuleType, *paths: str) -> object:
    from judge.kit import Reader, Rejected

    if not callable(getattr(module, "draw", None)):
        return None
    readers = []
    for name, path in zip(("input", "output"), paths, strict=True):
        with open(path, "rb") as file:
            readers.append(Reader(file.read(), name=name, strict=False))
    try:
        return module.draw(*readers)
    except Rejected:  # An output that cannot be read has no picture.
        return None


def _plain(value: Any) -> object:
    return value.tolist() if hasattr(value, "tolist") else str(value)


def main(path: str, import_path: str, action: str, *arguments: str) -> None:
    with os.fdopen(os.dup(1), "wb") as result:
        os.dup2(2, 1)
        module = _load(path, import_path)
        if action == "generate":
            result.write(_generate(module, *arguments))
            return
        actions: dict[str, Callable[..., object]] = {
            "describe": _describe,
            "validate": _validate,
            "check": _check,
            "draw": _draw,
        }
        result.write(json.dumps(actions[action](module, *arguments), default=_plain).encode())


if __name__ == "__main__":
    main(*sys.argv[1:])
