"""Failures that are shown as a message, never as a traceback."""

from collections.abc import Iterable

from judge.base import lazy


class JudgeError(Exception):
    """The judge, a checker or a generator failed: not the solution's fault."""


class UsageError(JudgeError):
    """The request or the problem is wrong, and the user can put it right."""


class Unavailable(UsageError):
    """A program needs a compiler or a module that this machine lacks."""


class NoTests(UsageError):
    """There is nothing to run the solution on."""


class SandboxError(JudgeError):
    """A run could not be started or observed. Trying again may work."""


class CompileError(JudgeError):
    """A program did not build. The message is the compiler's own, and perhaps a hint."""


class ToolTimeout(JudgeError):
    """A generator, a checker or a reference ran past its time limit."""


class Cancelled(BaseException):
    """The executor was closed under a task. Like an interrupt, it is nobody's error."""


def is_users(error: Exception) -> bool:
    """Whether it is for the user to mend."""
    paths = FileNotFoundError | PermissionError | IsADirectoryError | NotADirectoryError
    return isinstance(error, UsageError | paths)


def message_of(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    return str(error)


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word, if one of the known is close to it."""
    close = lazy.difflib.get_close_matches(word, list(known), n=1)
    return f"; did you mean '{close[0]}'?" if close else ""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The likely word, or else the choices."""
    names = list(known)
    choices = f"; choose from {', '.join(names[:20])}{', ...' if len(names) > 20 else ''}"
    return did_you_mean(word, names) or choices * bool(names)
