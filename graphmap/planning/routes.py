"""A workload's traffic, gathered by the way that it goes, for people to read."""

from dataclasses import dataclass

import numpy as np

from graphmap.model.mapping import Mapping, Path
from graphmap.model.routing import ecmp_arcs
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload, each_way
from graphmap.spec.base import some


@dataclass
class Route:
    substrate: Substrate
    ends: tuple[str, str]
    pinned: Path | None
    example: tuple[str, str]
    """The first pod pair that takes it."""
    pairs: int = 0
    forth: float = 0.0
    back: float = 0.0
    """The bits per second from the second end to the first."""

    def __str__(self) -> str:
        """Where ECMP splits the traffic, a hop is several devices."""
        hops = [[device] for device in self.pinned] if self.pinned else self._spread()
        return " → ".join(hop[0] if len(hop) == 1 else f"{{{some(hop, 4)}}}" for hop in hops) or "no path"

    def turned(self) -> "Route":
        pinned = self.pinned and self.pinned[::-1]
        return Route(self.substrate, self.ends[::-1], pinned, self.example[::-1], self.pairs, self.back, self.forth)

    def _spread(self) -> list[list[str]]:
        ends, devices = [self.substrate.device_index[node] for node in self.ends], self.substrate.link_ends.ravel()
        arcs = ecmp_arcs(self.substrate, *ends)
        hops, front = [], ends[:1] if len(arcs) else []
        while front:
            hops.append(sorted(self.substrate.devices[device] for device in front))
            front = np.unique(devices[arcs[np.isin(devices[arcs], front)] ^ 1]).tolist()
        return hops


def routes_of(substrate: Substrate, workload: Workload, mapping: Mapping) -> list[Route]:
    """Returns the routes, heaviest first and each in its busier direction. Pods on one node have no route."""
    routes: dict[Path, Route] = {}
    for pair, sent in zip(workload.pairs, each_way(workload.rates).tolist(), strict=True):
        ends, path = (mapping.nodes[pair[0]], mapping.nodes[pair[1]]), mapping.paths.get(pair)
        if ends[0] != ends[1]:
            way = min(path or ends, (path or ends)[::-1])
            route = routes.get(way) or routes.setdefault(way, Route(substrate, ends, path, pair))
            forth, back = sent if ends == route.ends else sent[::-1]
            route.pairs, route.forth, route.back = route.pairs + 1, route.forth + forth, route.back + back
    found = (route.turned() if route.back > route.forth else route for route in routes.values())
    return sorted(found, key=lambda route: -route.forth)
