"""Tree substrates in which a node that does not relay has more than one link.

Such a node cuts the tree into regions, and a clique must lie within one. The simplest case is two nodes and one link.
"""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from graphmap.arrays import Bools, Floats
from graphmap.model.substrate import Substrate
from graphmap.model.topology import UNREACHABLE


@lru_cache(maxsize=2)
def is_acyclic(substrate: Substrate) -> bool:
    sparse = len(substrate.link_capacity) < len(substrate.devices)
    return substrate.topology.is_forest or (sparse and _relaying(substrate).topology.is_forest)


@lru_cache(maxsize=2)
def regions_of(substrate: Substrate) -> tuple[Substrate, Bools]:
    """The substrate as it would be if nodes relayed, and by region and node, which nodes all reach each other."""
    trees, core = substrate.topology
    reaches = core.hops != UNREACHABLE
    degree = np.diff(core.first_arc)
    of_links = reaches[np.repeat(np.arange(len(degree)), degree)] & reaches[core.arc_head]
    regions = np.unique(np.concatenate([of_links, reaches[degree == 0]]), axis=0)
    return _relaying(substrate), regions[:, trees.anchor[: len(substrate.nodes)]]


def rewired(substrate: Substrate, ends: Iterable[tuple[str, str]], capacities: Floats) -> Substrate:
    """The same nodes, all relaying, with other links."""
    nodes = (dict(zip(substrate.resources, row, strict=True)) for row in substrate.node_capacity.tolist())
    links = ((a, b, capacity) for (a, b), capacity in zip(ends, capacities.tolist(), strict=True))
    return Substrate(dict(zip(substrate.nodes, nodes, strict=True)), links, relay_nodes=True)


def _relaying(substrate: Substrate) -> Substrate:
    return rewired(substrate, substrate.links, substrate.link_capacity)
