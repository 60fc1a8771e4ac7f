"""The substrate that is left while some links are down."""

from collections.abc import Collection

from graphmap.model.substrate import Substrate
from graphmap_operator.pinning.reports import Link


def without_links(substrate: Substrate, down: Collection[Link]) -> Substrate:
    """Every node stays, under the same number. If it has none of the links, the result is the substrate itself."""
    lost = {substrate.link_index[link] for link in down if link in substrate.link_index}
    if not lost:
        return substrate
    nodes = {
        node: dict(zip(substrate.resources, capacity, strict=True))
        for node, capacity in zip(substrate.nodes, substrate.node_capacity.tolist(), strict=True)
    }
    links = [(a, b, substrate.link_capacity[link]) for link, (a, b) in enumerate(substrate.links) if link not in lost]
    return Substrate(nodes, links, routing=substrate.routing, relay_nodes=substrate.relay_nodes)
