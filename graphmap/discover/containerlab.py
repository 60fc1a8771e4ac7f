"""containerlab's topology files. They have no speeds of their own, but a link's `vars` or `labels` may give one."""

import re
from collections.abc import Mapping
from typing import Any

from graphmap.discover.graphs import Attributes, WiringBuilder, read_attributes
from graphmap.discover.roles import named_like_switch
from graphmap.discover.wiring import Wiring
from graphmap.errors import InvalidInput
from graphmap.files.documents import scalar_text
from graphmap.spec.base import some, suggestion

_HOST_KINDS = ("linux", "k8s-kind", "ext-container", "generic_vm", "freebsd", "openbsd", "host")
_ROUTER_IMAGE = re.compile(r"(?<![a-z])(frr|frrouting|quagga|bird|gobgpd?|vyos|sonic|cumulus|openvswitch)(?![a-z])")
_OUTSIDE = ("host", "mgmt-net", "macvlan")
"""What the short form of a link names in place of a node, when the link leaves the lab."""


def read_containerlab(topology: dict[str, Any]) -> Wiring:
    graph, outside = WiringBuilder(), []
    nodes, links = topology.get("nodes") or {}, topology.get("links") or []
    if not isinstance(nodes, dict):
        raise InvalidInput("topology.nodes: must be a map with an entry for each node")
    if not isinstance(links, list):
        raise InvalidInput("topology.links: must be a list, with `- endpoints: [a:eth1, b:eth1]` for each link")
    for name, node in nodes.items():
        graph.add_vertex(name, {"role": "host" if _is_host(name, _map(node), topology) else "switch"})
    for index, link in enumerate(links):
        ends = _ends(link, f"topology.links[{index}]")
        for end in ends:
            if end not in nodes and end not in _OUTSIDE:
                fix = suggestion(end[:100], nodes, "add it to topology.nodes")
                raise InvalidInput(f"topology.links[{index}]: unknown node {end!r}; {fix}")
        if len(inside := [end for end in ends if end in nodes]) == 2:
            graph.add_edge(inside[0], inside[1], _attributes(link))
        else:
            outside += inside
    if outside:
        graph.notes.append(f"links that leave the lab are left out, at {some(outside)}")
    wiring = graph.wiring()
    if not wiring.guessed:
        wiring.rule = "Linux containers and machines with no switch's name, role or image"
    return wiring


def _is_host(name: str, node: Mapping[str, Any], topology: Mapping[str, Any]) -> bool:
    """Returns whether a lab node is a host. Its settings come from itself, its group, its kind, then the defaults."""
    defaults = _map(topology.get("defaults"))
    group = _setting("group", node, defaults)
    of_group = _map(_map(topology.get("groups")).get(group))
    kind = _setting("kind", node, of_group, defaults)
    layers = (node, of_group, _map(_map(topology.get("kinds")).get(kind)), defaults)
    role = _setting("role", *(_map(layer.get("labels")) for layer in layers))
    switch_like = any(named_like_switch(word[:253]) for word in (name, group, role))
    return kind in _HOST_KINDS and not switch_like and not _ROUTER_IMAGE.search(_setting("image", *layers)[:500])


def _setting(key: str, *layers: Mapping[str, Any]) -> str:
    return next((text for layer in layers if (text := scalar_text(layer.get(key)))), "")


def _map(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _ends(link: object, place: str) -> list[str]:
    match link:
        case {"endpoints": [_, _] as ends}:
            pass
        case {"endpoint": {"node": _} as end}:
            ends = [end]
        case _:
            raise InvalidInput(f"{place}: endpoints: must list the two ends, as in [leaf1:eth1, server1:eth1]")
    return [scalar_text(end.get("node")) if isinstance(end, dict) else scalar_text(end).split(":")[0] for end in ends]


def _attributes(link: Mapping[str, Any]) -> Attributes:
    pairs = [*_map(link.get("labels")).items(), *_map(link.get("vars")).items()]
    return read_attributes((key, scalar_text(value)) for key, value in pairs)
