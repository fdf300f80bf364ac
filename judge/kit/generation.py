"""The `@generator` decorator, which makes a typed function a named family of inputs."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, get_type_hints

from judge.kit.outcomes import Rejected
from judge.kit.parameters import Parameter
from judge.kit.randomness import Random


class Generator:
    """A function from a `Random` and checked parameters to the text of one input."""

    def __init__(self, function: Callable[..., str | bytes]) -> None:
        import inspect  # Slow to load, and of no use to checkers.

        self.name = function.__name__
        self.doc = inspect.getdoc(function) or ""
        self._function = function
        self._parameters: dict[str, Parameter] = {}

        declared = list(inspect.signature(function).parameters.values())
        if not declared or declared[0].default is not inspect.Parameter.empty:
            raise TypeError(f"generator {self.name}: the first parameter must be the Random")
        hints = get_type_hints(function, include_extras=True)
        for parameter in declared[1:]:
            name, default = parameter.name, parameter.default
            if default is inspect.Parameter.empty:
                raise TypeError(f"generator {self.name}: {name} needs a default")
            try:
                annotation = hints.get(name, type(default))
                self._parameters[name] = Parameter.declared(name, annotation, default)
            except TypeError as error:
                raise TypeError(f"generator {self.name}: {error}") from None

    def __call__(self, rng: Random, /, **arguments: object) -> str | bytes:
        """Return one input; raise `Rejected` for arguments that are not allowed."""
        for name, value in arguments.items():
            self._parameter(name).check(value)
        return self._function(rng, **arguments)

    def describe(self) -> dict[str, Any]:
        """Return the name, the documentation and the parameters as JSON values."""
        parameters = [parameter._asdict() for parameter in self._parameters.values()]
        return {"name": self.name, "doc": self.doc, "parameters": parameters}

    def parse(self, arguments: Mapping[str, str]) -> dict[str, object]:
        """Return a value for every parameter: parsed from `arguments`, or else its default."""
        defaults = {name: parameter.default for name, parameter in self._parameters.items()}
        given = {name: self._parameter(name).parse(text) for name, text in arguments.items()}
        return defaults | given

    def _parameter(self, name: str) -> Parameter:
        if name in self._parameters:
            return self._parameters[name]
        from difflib import get_close_matches

        similar = get_close_matches(name, self._parameters, n=1)
        suggestion = f" (did you mean {similar[0]}?)" if similar else ""
        known = ", ".join(self._parameters) or "none"
        raise Rejected(f"{self.name} has no parameter {name!r}{suggestion}; it takes {known}")


def generator(function: Callable[..., str | bytes]) -> Generator:
    """Mark `function(rng, parameter=default, ...)` as a generator of the same name."""
    return Generator(function)
