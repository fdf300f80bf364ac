"""Failures that are shown as a message, never as a traceback."""

from collections.abc import Iterable


class JudgeError(Exception):
    """The judge, a checker or a generator failed: not the solution's fault."""


class UsageError(JudgeError):
    """The request or the problem is wrong, and the user can put it right."""


class Unavailable(UsageError):
    """A program needs a compiler or a module that this machine lacks."""


class SandboxError(JudgeError):
    """A run could not be started or observed. Trying again may work."""


class CompileError(JudgeError):
    """A program did not build. The message is the compiler's own."""


class Cancelled(BaseException):
    """The executor was closed under a task. Like an interrupt, it is nobody's error."""


def message_of(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    return str(error)


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the likely one, or else the choices."""
    import difflib

    names = list(known)
    if close := difflib.get_close_matches(word, names, n=1):
        return f"; did you mean '{close[0]}'?"
    if not names:
        return ""
    return f"; choose from {', '.join(names[:20])}{', ...' if len(names) > 20 else ''}"
