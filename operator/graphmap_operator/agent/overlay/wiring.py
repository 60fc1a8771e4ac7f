"""The network as one node sees it. This is plain Python, because the routing kernels would load Numba on every node."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from itertools import pairwise

from graphmap.model.mapping import Path
from graphmap.model.substrate import Substrate
from graphmap.spec.substrate import SubstrateSpec

Choices = tuple[frozenset[str], ...]
"""For each device of a path but the last: its next hops on the shortest paths to the path's end."""


class ExpectedWiring:
    def __init__(
        self, node: str, spec: SubstrateSpec, substrate: Substrate, node_addresses: Mapping[str, Collection[str]]
    ) -> None:
        self.device_at = {address: name for name, addresses in node_addresses.items() for address in addresses}
        """The node or switch that has each address."""
        for link in spec.links:
            self.device_at.update((address, link.between[n % 2]) for n, address in enumerate(link.addresses or ()))
        self._previous = _previous_hops(node, substrate)
        self._choices: dict[Path, Choices] = {}

    def choices(self, path: Path) -> Choices:
        """Returns the choices along a path from this node. The result is empty unless the path is a shortest one."""
        if path not in self._choices:
            onward, level = defaultdict(set), {path[-1]}
            while steps := [(before, device) for device in level for before in self._previous.get(device, ())]:
                for before, device in steps:
                    onward[before].add(device)
                level = {before for before, _ in steps}
            shortest = all(b in onward[a] for a, b in pairwise(path))
            self._choices[path] = tuple(frozenset(onward[device]) for device in path[:-1] if shortest)
        return self._choices[path]


def _previous_hops(node: str, substrate: Substrate) -> dict[str, list[str]]:
    """For each device, the devices just before it on the shortest paths from the node."""
    neighbours = defaultdict(list)
    for a, b in substrate.link_index:
        neighbours[a].append(b)
    previous: dict[str, list[str]] = {node: []}
    level = [node]
    while level:
        reached = defaultdict(list)
        for device in level:
            for neighbour in neighbours[device]:
                if neighbour not in previous:
                    reached[neighbour].append(device)
        previous |= reached
        level = [device for device in reached if substrate.transit[substrate.device_index[device]]]
    return previous
