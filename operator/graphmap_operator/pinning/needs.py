"""Which hops must steer for a placement's packets to follow its paths.

Ordinary routing is taken to use shortest paths, as under ECMP. So a hop *has a choice* unless the planned next hop is
its only neighbour on a shortest path to the far node: in a leaf-spine fabric the leaves have one and the spines none.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial
from itertools import pairwise

from graphmap.model.mapping import Path
from graphmap.model.substrate import Routing, Substrate
from graphmap.spec.agent import Report, fingerprint
from graphmap.spec.placement_paths import routes_in
from graphmap.spec.status import Placement
from graphmap_operator.pinning.reports import Link, link_between

Step = tuple[str, str]
"""A device and its next hop."""


@dataclass(frozen=True)
class PinningNeeds:
    routing: Routing
    fingerprint: str = ""
    steps: frozenset[Step] = frozenset()
    """The steps at which a device has a choice of next hop, in either direction of some path."""
    links: frozenset[Link] = frozenset()
    """All the links that the paths use."""
    missing: frozenset[Link] = frozenset()
    """The links that the paths use and the substrate no longer has."""
    pathless: int = 0
    """How many pairs of pods on different nodes have no path in the placement."""
    senders: frozenset[str] = frozenset()
    """The nodes at both ends of the paths that have such steps. Under an overlay, they steer in the hops' place."""

    def is_probed(self, reports: Mapping[str, Report]) -> bool:
        """Returns whether the nodes steer the paths. An agent on a switch would then see no pod's address."""
        return any(node in reports and reports[node].overlay for node in self.senders)


def needs_of(substrate: Substrate, uid: str, placement: Placement, pathless: int = 0) -> PinningNeeds:
    """Returns what pinning a placement needs. `substrate` must include the links that are down."""
    if substrate.routing is not Routing.PINNED:
        return PinningNeeds(substrate.routing)
    nodes = placement.pods
    has_choice = cache(partial(_has_choice, substrate))
    stand_in = _stand_ins(substrate, nodes)
    steps: set[Step] = set()
    links: set[Step] = set()
    senders: set[str] = set()
    for via, slots in routes_in(placement.paths):
        pairs = [(a, b) for a, b in slots if a in nodes and b in nodes]
        choosing = set()
        for a, b in {(stand_in[a], stand_in[b]) for a, b in pairs}:
            for path in ((a, *via, b), (b, *via[::-1], a)):
                links.update(pairwise(path[1:-1] or path))
                if chosen := [step for step in pairwise(path) if has_choice(*step, path[-1])]:
                    steps.update(chosen)
                    choosing.add((a, b))
        senders.update(nodes[x] for a, b in pairs if (stand_in[a], stand_in[b]) in choosing for x in (a, b))
        links.update(_outer_links(via, pairs, nodes))
    used = frozenset(link_between(*link) for link in links)
    missing = frozenset(link for link in used if link not in substrate.link_index)
    return PinningNeeds(
        substrate.routing, fingerprint(uid, placement), frozenset(steps), used, missing, pathless, frozenset(senders)
    )


def _outer_links(via: Path, pairs: list[tuple[str, str]], nodes: dict[str, str]) -> Iterator[Step]:
    if via:
        yield from {(nodes[a], via[0]) for a, _ in pairs}
        yield from {(nodes[b], via[-1]) for _, b in pairs}


def _stand_ins(substrate: Substrate, nodes: dict[str, str]) -> dict[str, str]:
    """Returns a node to check for each slot. Nodes whose only link is to the same switch share one, to save work."""
    parents, first_below = substrate.topology.trees.parent, dict[int, str]()
    stand_in = dict(nodes)
    for slot, node in nodes.items():
        if substrate.has_node(node) and not substrate.relay_nodes:
            parent = int(parents[substrate.device_index[node]])
            stand_in[slot] = first_below.setdefault(parent, node) if parent >= 0 else node
    return stand_in


def _has_choice(substrate: Substrate, device: str, next_hop: str, end: str) -> bool:
    index = substrate.device_index
    trees, core = substrate.topology
    if not {device, next_hop, end} <= index.keys() or max(trees.depth[[index[device], index[next_hop]]]) > 0:
        return False
    here, there, target = trees.anchor[[index[device], index[next_hop], index[end]]]
    heads = core.arc_head[core.first_arc[here] : core.first_arc[here + 1]]
    nearer = (core.hops[heads, target] == core.hops[here, target] - 1) & (core.transit[heads] | (heads == target))
    return bool(heads[nearer].tolist() != [there])
