"""The Services for which `PreferSameZone` would pay, and what would make that safe."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple


class Advice(NamedTuple):
    namespace: str
    service: str
    saved: float
    """The bits per second that would no longer go between zones."""
    monthly_saving: float
    busiest_replica: float
    """What the busiest replica would get, as a multiple of an even share."""
    overloads: bool
    """Whether that is too much. `moves` or `replicas` then say how to avoid it, if anything can."""
    moves: Sequence[tuple[str, str, str]] = ()
    """Each move's pod as `namespace/name`, its node, and its new node."""
    replicas: Mapping[str, int] = {}
    """By zone: the number of replicas that would do in place of the moves."""
