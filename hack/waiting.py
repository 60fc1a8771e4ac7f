"""Waiting on conditions, so that nothing has to sleep for a guessed time."""

import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def wait_for(condition: Callable[[], T | None], what: str = "a condition", timeout: float = 120) -> T:
    """Poll until `condition` returns something true, and return that.

    A LookupError, an AssertionError or an OSError means "not yet", so a condition may index into an object that is
    still being filled in, or ask a server that is still starting. The last one is shown if time runs out.
    """
    deadline, pause = time.monotonic() + timeout, 0.02
    while True:
        cause = None
        try:
            if result := condition():
                return result
        except (LookupError, AssertionError, OSError) as error:
            cause = error
        if time.monotonic() > deadline:
            raise TimeoutError(f"waited {timeout:g} s for {what}" + (f": {cause!r}" if cause else "")) from cause
        time.sleep(pause)
        pause = min(pause * 1.5, 0.25)
