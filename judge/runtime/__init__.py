"""Build programs and run them, here or on a cluster. It knows nothing of verdicts."""

from judge.base.errors import Unavailable

try:
    import fcntl as fcntl
except ImportError:
    raise Unavailable(
        "judge needs Linux or macOS. On Windows, use WSL2: run "
        "`wsl --install` in PowerShell, then install judge in the Ubuntu window that it opens"
    ) from None
