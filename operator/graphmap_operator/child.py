"""Runs work in a child process. In a thread, the work would hold the GIL and delay the event loop.

Each call has a process of its own, which gives all its memory back. The call and its outcome travel pickled, on the
child's standard input and output. So they should be few objects, such as arrays.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from functools import partial
from typing import ParamSpec, TypeVar, cast

from graphmap.errors import GraphMapError
from graphmap_operator.tasks import in_thread

P = ParamSpec("P")
R = TypeVar("R")

NICENESS = 10
"""The child's niceness. On a core that it shares with the operator, the child gets about a tenth of the time."""
_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1"}
"""The child's extra environment. Without it, NumPy starts a thread for each core, and each spins for a while."""


class ChildFailed(GraphMapError):
    """The process ended with no outcome. If it had a traceback, that is in the log."""


async def in_process(work: Callable[P, R], *args: P.args, **kwargs: P.kwargs) -> R:
    """Runs `work` in a child that ends with the caller. Raises the work's own GraphMapError, or ChildFailed."""
    command = [sys.executable, "-P", "-m", "graphmap_operator.child"]
    pipe = subprocess.PIPE
    # In a process group of its own, the child gets no signals from a terminal.
    child = subprocess.Popen(command, stdin=pipe, stdout=pipe, env=os.environ | _ONE_THREAD, process_group=0)
    try:
        return await in_thread(_ask, child, partial(work, *args, **kwargs))
    finally:
        child.kill()


def _ask(child: subprocess.Popen[bytes], call: Callable[[], R]) -> R:
    assert child.stdin
    assert child.stdout
    try:
        with child:
            child.stdin.write(pickle.dumps(call))
            child.stdin.flush()
            outcome = pickle.load(child.stdout)
    except (BrokenPipeError, EOFError, pickle.UnpicklingError):
        killed = child.wait() == -signal.SIGKILL
        how = "was killed, perhaps for lack of memory" if killed else f"ended with status {child.returncode}"
        raise ChildFailed(f"a child process of the operator {how}") from None
    if isinstance(outcome, GraphMapError):
        raise outcome
    return cast(R, outcome)


def _answer() -> None:
    os.nice(NICENESS)
    call = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_end_with_input, daemon=True).start()
    try:
        outcome = call()
    except GraphMapError as error:
        outcome = error
    pickle.dump(outcome, sys.stdout.buffer)
    sys.stdout.flush()


def _end_with_input() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)


if __name__ == "__main__":
    _answer()
