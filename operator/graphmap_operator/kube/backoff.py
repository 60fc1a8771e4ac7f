"""How long to wait before asking the API server again."""

import random
import time
from collections.abc import Mapping

FIRST_SECONDS, LONGEST_SECONDS = 0.5, 8.0
"""The first and the longest pause. Both are short, because no pod is placed until the watches are back."""
CALM_SECONDS = 10.0
"""After a retry has gone well for this long, the next failure counts as a first one."""


class Backoff:
    """Pauses that double after each failure. They reset after CALM_SECONDS without one, so successes need no call."""

    def __init__(self) -> None:
        self._ceiling = self._calm_at = 0.0

    def pause(self, retry_after: float = 0.0) -> float:
        """Returns the seconds to wait after a failure, including the `retry_after` that the server asked for."""
        now = time.monotonic()
        self._ceiling = FIRST_SECONDS if now >= self._calm_at else min(2 * self._ceiling, LONGEST_SECONDS)
        seconds = retry_after + jittered(self._ceiling)
        self._calm_at = now + seconds + CALM_SECONDS
        return seconds


def jittered(seconds: float) -> float:
    """Returns the time reduced by up to half at random, so that a thousand agents do not retry together."""
    return random.uniform(seconds / 2, seconds)


def retry_after_in(headers: Mapping[str, str]) -> float:
    """Returns the Retry-After header, or 0. Like client-go, this reads only a number of seconds, not a date."""
    seconds = headers.get("Retry-After", "")
    return float(seconds) if seconds.isdecimal() else 0.0
