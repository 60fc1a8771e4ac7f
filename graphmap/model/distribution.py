"""How a Service shares its callers' traffic among its endpoints, as the EndpointSlice controller and kube-proxy do.

Every endpoint and every node is taken to be ready.
"""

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
    """Each zone is allotted endpoints in proportion to its workers' cpus, if there are enough, and uses only those."""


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
    """Returns the zone that each endpoint serves under `Auto`, or None if the controller gives no hints.

    The controller chooses at random which of a zone's endpoints serve another zone, and between zones that tie.
    """
    if "cpu" not in substrate.resources:
        return None
    workers = np.ones(len(substrate.nodes), bool)
    workers[[substrate.device_index[node] for node in substrate.control_plane]] = False
    homes, cpus = substrate.zone[workers], substrate.node_capacity[workers, substrate.resources.index("cpu")]
    if (homes < 0).any() or not cpus.all():
        return None
    millis = np.bincount(homes, np.round(cpus * 1000), len(substrate.zone_names))
    if np.count_nonzero(millis) < 2:
        return None
    shares = millis / millis.sum() * len(zones)
    least = np.ceil(shares * (1 / (1 + AUTO_OVERLOAD)))  # In the controller's order of operations, to round as it does.
    if least.sum() > len(zones):
        return None
    excess = np.where(millis > 0, np.bincount(zones, minlength=len(millis)) - np.maximum(shares, least), 0)
    served = zones.copy()
    while True:
        giver, taker = int(excess.argmax()), int(excess.argmin())
        smaller, larger = sorted((excess[giver], -excess[taker]))
        if smaller < 0.5 or larger < 1:
            return served
        served[np.flatnonzero(served == giver)[0]] = taker
        excess[giver] -= 1
        excess[taker] += 1
