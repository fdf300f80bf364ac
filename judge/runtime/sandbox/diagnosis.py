"""How a run ended, in words."""

import signal

from judge.base.units import show_bytes, show_seconds
from judge.model.program import Limits
from judge.runtime.sandbox.runs import Run

_LIKELY_CAUSES = {
    "SIGSEGV": "invalid memory access, such as an index out of bounds",
    "SIGABRT": "a failed assertion, an uncaught exception or a corrupted heap",
    "SIGFPE": "integer division or remainder by zero",
    "SIGBUS": "invalid memory access",
    "SIGILL": "a function that ends without returning, or an instruction this CPU lacks",
    "SIGTRAP": "undefined behaviour, such as a function that ends without returning",
    "SIGPIPE": "it wrote to a closed pipe",
    "SIGKILL": "by itself, or by the system for lack of memory",
    "SIGSYS": "a system call of another architecture",
}
_FAULTS = {"null": "null pointer, or an empty container", "stack": "stack overflow"}


def describe_end(run: Run, limits: Limits, *, with_cause: bool = True) -> str:
    if run.exceeded:
        return _describe_limit(run, limits)
    if run.uncaught:
        return "crashed in a thread"
    cap = f" under {describe_cap(run.stack_cap)}" if run.stack_cap and _may_be_stack(run) else ""
    if run.returncode >= 0:
        return f"exit status {run.returncode}{cap}"
    try:
        name = signal.Signals(-run.returncode).name
    except ValueError:
        return f"killed by signal {-run.returncode}"
    cause = (name == "SIGSEGV" and _FAULTS.get(run.fault)) or _LIKELY_CAUSES.get(name)
    return f"killed by {name}{cap}: {cause}" if cause and with_cause else f"killed by {name}"


def describe_cap(stack_cap: int) -> str:
    return f"the shell's hard stack limit of {show_bytes(stack_cap)} (ulimit -Hs)"


def _may_be_stack(run: Run) -> bool:
    """The portable back end sees no fault's address, and Rust and sanitizers catch the signal."""
    if run.fault:
        return run.fault == "stack"
    caught = b"overflowed its stack" in run.stderr or b"stack-overflow" in run.stderr
    return caught or run.returncode == -signal.SIGSEGV


def _describe_limit(run: Run, limits: Limits) -> str:
    on_stack = run.fault == "stack" or run.stack_bytes > limits.memory_bytes / 2
    stack = ", mostly on the stack: is the recursion endless?" if on_stack else ""
    return {
        "cpu": f"over the time limit of {show_seconds(limits.time_s)}",
        "wall": f"idle: still running after {show_seconds(run.wall_s)}, "
        f"with only {show_seconds(run.cpu_s)} of CPU time used",
        "memory": f"over the memory limit of {show_bytes(limits.memory_bytes)}{stack}",
        "output": f"over the output limit of {show_bytes(limits.output_bytes)}",
        "files": "wrote too much to files, or too many of them",
        "processes": "started too many processes or threads",
        "cancelled": "stopped by the judge",
    }[run.exceeded]
