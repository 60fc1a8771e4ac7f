"""Small builders for the inputs of the agent and of the PathsPinned condition."""

import ipaddress
from datetime import UTC, datetime

from graphmap.model.substrate import Substrate
from graphmap.spec.names import split_slot
from graphmap.spec.placement_paths import pack_paths
from graphmap.spec.status import PlacedComponent, Placement


def packed(*addresses):
    return tuple(ipaddress.ip_address(address).packed for address in addresses)


def substrate(*links, routing="Pinned", relay_nodes=False):
    """Links are written "a b". A name that begins with n is a node's."""
    ends = [link.split() for link in links]
    nodes = {name: {"cpu": 1.0} for link in ends for name in link if name.startswith("n")}
    return Substrate(nodes, [(a, b, 1e9) for a, b in ends], routing=routing, relay_nodes=relay_nodes)


def placement(*routes):
    """Route number i, written "n0 leaf n1", joins the slots a-i and b-i."""
    paths = {(f"a-{index}", f"b-{index}"): tuple(route.split()) for index, route in enumerate(routes)}
    pods = {slot: node for pair, path in paths.items() for slot, node in zip(pair, (path[0], path[-1]), strict=True)}
    names = sorted({split_slot(slot)[0] for slot in pods})
    return Placement(
        generation=1,
        placed_at=datetime(2026, 1, 1, tzinfo=UTC),
        components=[PlacedComponent(name=name, replicas=len(routes), requests={}) for name in names],
        pods=pods,
        paths=pack_paths(paths),
    )
