"""What the service asks of the operating system about its processes."""

import ctypes
import os
import signal
import socket
import sys

TOKEN_VARIABLE = "VOLTWING_SERVE_TOKEN"  # from `serve` to its workers, so that it knows the name of one that dies
_PR_SET_PDEATHSIG = 1
_libc = ctypes.CDLL(None)


def die_with(parent_pid: int) -> None:
    """Call in a new child. Only Linux can do this; elsewhere an orphaned attempt ends when its lease does."""
    if sys.platform == "linux":
        _libc.prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
    if os.getppid() != parent_pid:
        os._exit(1)


def worker_name(pid: int, token: str) -> str:
    """Containers can share both a host name and a process id, so it takes a random token to tell them apart."""
    return f"{socket.gethostname()}:{pid}:{token}"


def describe_exit(code: int) -> str:
    """For a code as subprocess gives it, negative for a signal."""
    return f"was ended by signal {-code} ({signal.strsignal(-code)})" if code < 0 else f"exited with code {code}"
