"""How a Service shares its callers' traffic among its endpoints, as the EndpointSlice controller and kube-proxy do."""

from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Ints
from graphmap.model.substrate import Substrate

AUTO_OVERLOAD = 0.2
"""Under `Auto`, no zone's endpoints may be expected to get this much more than an even share."""


class Distribution(StrEnum):
    EVEN = "Even"
    """Each caller uses all endpoints."""
    SAME_ZONE = "PreferSameZone"
    """A caller uses the endpoints in its zone, or all if it has none."""
    SAME_NODE = "PreferSameNode"
    """A caller uses the endpoints on its node, or else those of `PreferSameZone`."""
    LOCAL = "Local"
    """A caller uses the endpoints on its node. If it has none, its calls are dropped."""
    AUTO = "Auto"
    """Each zone is allotted endpoints in proportion to its cpus, if there are enough. Callers use their zone's."""


class Call(NamedTuple):
    """Says that the flows between two sets of pods pass through a Service. A workload need not have all the pods."""

    callers: tuple[str, ...]
    endpoints: tuple[str, ...]
    distribution: Distribution
    service: str = ""
    """The Service as `namespace/name`, if it is known."""


def pools(
    substrate: Substrate, distribution: Distribution, callers: Ints, endpoints: Ints
) -> Iterator[tuple[Ints, Ints]]:
    """Yields each set of callers with the endpoints that they use evenly.

    The arguments are the pods' nodes, and the results are positions in them. Callers that reach nothing are left out.
    """
    waiting = np.arange(len(callers))
    for own, theirs in _hints(substrate, distribution, callers, endpoints):
        for place in np.intersect1d(own[waiting], theirs).tolist():
            yield waiting[own[waiting] == place], np.flatnonzero(theirs == place)
        waiting = waiting[~np.isin(own[waiting], theirs)]


def _hints(
    substrate: Substrate, distribution: Distribution, callers: Ints, endpoints: Ints
) -> Iterator[tuple[Ints, Ints]]:
    """Yields where each caller is and which place each endpoint serves, for ever wider kinds of place."""
    if distribution in (Distribution.SAME_NODE, Distribution.LOCAL):
        yield callers, endpoints
    if distribution is Distribution.LOCAL:
        return
    zones = substrate.zone[endpoints]
    if distribution is not Distribution.EVEN and (zones >= 0).all():  # kube-proxy takes hints only if all have one.
        served = _allotted(substrate, zones) if distribution is Distribution.AUTO else zones
        if served is not None:
            yield substrate.zone[callers], served
    yield np.zeros_like(callers), np.zeros_like(endpoints)


def _allotted(substrate: Substrate, zones: Ints) -> Ints | None:
    """Returns the zone that each endpoint serves under `Auto`, or None if the controller gives no hints."""
    if "cpu" not in substrate.resources or len(substrate.zone_names) < 2 or (substrate.zone < 0).any():
        return None
    cpus = np.bincount(substrate.zone, substrate.node_capacity[:, substrate.resources.index("cpu")])
    desired = cpus / cpus.sum() * len(zones)
    if np.ceil(desired / (1 + AUTO_OVERLOAD)).sum() > len(zones):
        return None
    served = zones.copy()
    while True:
        excess = np.bincount(served, minlength=len(cpus)) - desired
        giver, taker = int(excess.argmax()), int(excess.argmin())
        if excess[giver] < 1 and -excess[taker] < 1:
            return served
        served[np.flatnonzero(served == giver)[0]] = taker
