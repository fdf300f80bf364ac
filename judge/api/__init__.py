"""The judge from Python: a function for each command, which returns its report. See docs/api.md.

Keywords are the long options, in snake_case. Nothing here prints, exits, or loads click or rich.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

from judge.api.options import OF_SESSIONS
from judge.api.session import Interrupted, Session
from judge.base.errors import JudgeError, UsageError
from judge.model import events
from judge.model.results import Verdict

__all__ = [
    "Interrupted",
    "JudgeError",
    "Session",
    "UsageError",
    "Verdict",
    "check",
    "compare",
    "describe",
    "events",
    "gen",
    "hunt",
    "run",
    "scale",
    "shrink",
    "stress",
    "verify",
]

_P = ParamSpec("_P")
_R = TypeVar("_R")


def _in_own_session(method: Callable[Concatenate[Session, _P], _R]) -> Callable[_P, _R]:
    @wraps(method)
    def call(*arguments: _P.args, **options: _P.kwargs) -> _R:
        shared: dict[str, Any] = {
            name: options.pop(name) for name in (*OF_SESSIONS, "on_event") if name in options
        }
        with Session(**shared) as session:
            return method(session, *arguments, **options)

    return call


run = _in_own_session(Session.run)
compare = _in_own_session(Session.compare)
verify = _in_own_session(Session.verify)
stress = _in_own_session(Session.stress)
shrink = _in_own_session(Session.shrink)
hunt = _in_own_session(Session.hunt)
scale = _in_own_session(Session.scale)
describe = _in_own_session(Session.describe)
gen = _in_own_session(Session.gen)
check = _in_own_session(Session.check)
