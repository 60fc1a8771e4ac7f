"""From a Substrate and the nodes to a substrate.

Building never fails, because one mislabelled node or stale link must not stop a cluster. What cannot be used is
left out and reported as a `Fault`; the caller decides whether that is a warning or an error.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from itertools import combinations_with_replacement, pairwise

from graphmap.cluster.nodes import NodeRecord
from graphmap.model.substrate import Substrate
from graphmap.spec.base import some, suggestion
from graphmap.spec.names import CLIQUE_LABEL, CORE, INSTANCE_TYPE_LABEL, ZONE_LABEL
from graphmap.spec.substrate import SubstrateSpec

Cable = tuple[str, str, float]

_CONTROL_PLANE = ("node-role.kubernetes.io/control-plane", "node-role.kubernetes.io/master")


class FaultKind(StrEnum):
    MISSING_LABEL = "MissingTierLabel"
    UNLINKED_NODE = "UnlinkedNode"
    UNKNOWN_DEVICE = "UnknownDevice"
    DUPLICATE_NAME = "DuplicateName"
    DISCONNECTED = "Disconnected"


@dataclass(frozen=True)
class Fault:
    """All the cases of one fault, so that there are few however large the cluster is."""

    kind: FaultKind
    field: str
    message: str
    devices: tuple[str, ...]

    def __str__(self) -> str:
        return f"{self.field}: {self.message}"


@dataclass(frozen=True)
class BuiltNetwork:
    substrate: Substrate
    """Of the nodes that have a link. No pod is planned for any other."""
    faults: tuple[Fault, ...]


def build_network(spec: SubstrateSpec, nodes: Iterable[NodeRecord]) -> BuiltNetwork:
    """The result does not depend on the order of the nodes, so a file and a watch give the same plans."""
    records = {node.name: node for node in sorted(nodes, key=lambda node: node.name)}
    named = {end for link in spec.links for end in link.between}
    tree = _Tree(spec, records, named)
    switches = {switch.name for switch in spec.switches}
    known = {*records, *switches, *tree.switches}
    cables = [(link.between[0], link.between[1], link.bandwidth) for link in spec.links]
    cables = [*(cable for cable in cables if cable[0] in known and cable[1] in known), *tree.cables]

    linked = {end for cable in cables for end in cable[:2]}
    capacities = {name: node.allocatable for name, node in records.items() if name in linked}

    def values_of(label: str) -> dict[str, str]:
        return {name: value for name in capacities if (value := records[name].labels.get(label))}

    substrate = Substrate(
        capacities,
        cables,
        routing=spec.routing,
        relay_nodes=spec.relay_nodes,
        cliques=values_of(CLIQUE_LABEL),
        zones=values_of(ZONE_LABEL),
        prices=tree.prices,
        control_plane=[name for name in capacities if not records[name].labels.keys().isdisjoint(_CONTROL_PLANE)],
    )
    unlinked = records.keys() - linked
    faults = (
        *_duplicate_names(sorted(records.keys() & (switches | tree.switches))),
        *_unknown_devices(spec, known),
        *_missing_labels(spec, tree.unlabelled),
        *_unlinked_nodes(sorted(unlinked)),
        *_disconnected(substrate),
    )
    return BuiltNetwork(substrate, faults)


def instance_types(nodes: Iterable[NodeRecord]) -> list[str]:
    return sorted({kind for node in nodes if (kind := node.labels.get(INSTANCE_TYPE_LABEL))})


def assumed_types(spec: SubstrateSpec, nodes: Iterable[NodeRecord]) -> list[str]:
    """Returns the instance types that get `nodeBandwidth` although the Substrate asks labels for the speeds."""
    if not (spec.node_bandwidth and spec.node_bandwidth_labels):
        return []
    named = {end for link in spec.links for end in link.between}
    return instance_types(node for node in nodes if node.name not in named and not spec.stated_bandwidth(node.labels))


def without_links(substrate: Substrate, down: Iterable[tuple[str, str]]) -> Substrate:
    """Every node stays, under the same number. If it has none of the links, the result is the substrate itself."""
    lost = {substrate.link_index[link] for link in down if link in substrate.link_index}
    if not lost:
        return substrate
    capacities = (dict(zip(substrate.resources, row, strict=True)) for row in substrate.node_capacity.tolist())
    nodes = dict(zip(substrate.nodes, capacities, strict=True))
    links = [(a, b, substrate.link_capacity[link]) for link, (a, b) in enumerate(substrate.links) if link not in lost]
    return Substrate(
        nodes,
        links,
        routing=substrate.routing,
        relay_nodes=substrate.relay_nodes,
        cliques=substrate.cliques,
        zones=substrate.zones,
        prices=substrate.prices,
        control_plane=substrate.control_plane,
    )


def link_addresses(spec: SubstrateSpec) -> dict[tuple[str, str], list[str]]:
    """For a device and its neighbour, the neighbour's address on each cable between them that gives one."""
    addresses = defaultdict(list)
    for link in spec.links:
        if link.addresses:
            a, b = link.between
            addresses[a, b].append(link.addresses[1])
            addresses[b, a].append(link.addresses[0])
    return dict(addresses)


class _Tree:
    """The switches and links that `tiers` make. A switch is linked upward if a node or a link hangs from it."""

    def __init__(self, spec: SubstrateSpec, nodes: Mapping[str, NodeRecord], named: set[str]) -> None:
        self.switches: set[str] = set()
        self.cables: list[Cable] = []
        self.prices: dict[tuple[str, str], float] = {}
        self.unlabelled: dict[int, list[str]] = defaultdict(list)
        """By tier: the nodes that lack its label. They hang from the switch above that tier."""
        if spec.node_bandwidth is None:
            return
        self.switches.add(CORE)
        uplinks: dict[str, Cable] = {}
        prices = _uplink_prices(spec)
        for name, node in nodes.items():
            branch = [CORE]
            for tier in spec.tiers:
                if tier.label not in node.labels:
                    break
                branch.append(f"{branch[-1]}/{node.labels[tier.label]}")
            self.switches.update(branch)
            depth = max((level for level, switch in enumerate(branch) if switch in named), default=0)
            if name not in named and name != CORE:
                self.cables.append((name, branch[-1], spec.stated_bandwidth(node.labels) or spec.node_bandwidth))
                if (depth := len(branch) - 1) < len(spec.tiers):
                    self.unlabelled[depth].append(name)
            for level in range(depth):
                uplinks[branch[level + 1]] = (branch[level], branch[level + 1], spec.tiers[level].uplink)
                if prices[level]:
                    self.prices[branch[level], branch[level + 1]] = prices[level]
        self.cables = [*uplinks.values(), *self.cables]


def _uplink_prices(spec: SubstrateSpec) -> list[float]:
    """By tier: the price of a GB on one uplink. It crosses two of them, and two of each tier below."""
    highest = [max(tier.price_per_gb or 0.0 for tier in spec.tiers[level:]) for level in range(len(spec.tiers))]
    return [(price - below) / 2 for price, below in pairwise([*highest, 0.0])]


def _duplicate_names(names: list[str]) -> Iterator[Fault]:
    if names:
        message = f"duplicate name: {some(names)} is both a node and a switch; rename the switch, or remove it"
        yield Fault(FaultKind.DUPLICATE_NAME, "spec.switches", message, tuple(names))


def _unknown_devices(spec: SubstrateSpec, known: set[str]) -> Iterator[Fault]:
    ends = [(index, end) for index, link in enumerate(spec.links) for end in link.between if end not in known]
    if ends:
        (index, first), names = ends[0], list(dict.fromkeys(end for _, end in ends))
        fix = "add it to spec.switches, or remove its links"
        message = f"unknown device {first!r} is neither a node nor a switch; {suggestion(first, sorted(known), fix)}"
        others = f" (also unknown: {some(names[1:])})" if names[1:] else ""
        yield Fault(FaultKind.UNKNOWN_DEVICE, f"spec.links[{index}].between", message + others, tuple(names))


def _missing_labels(spec: SubstrateSpec, unlabelled: Mapping[int, list[str]]) -> Iterator[Fault]:
    for tier, names in sorted(unlabelled.items()):
        above = f"the switch of their {spec.tiers[tier - 1].label}" if tier else f"the {CORE}"
        message = (
            f"nodes without the label {spec.tiers[tier].label} hang from {above}: {some(names, 10)};"
            " if they are elsewhere, label them or name them in spec.links"
        )
        yield Fault(FaultKind.MISSING_LABEL, f"spec.tiers[{tier}].label", message, tuple(names))


def _unlinked_nodes(names: list[str]) -> Iterator[Fault]:
    if names:
        message = (
            f"nodes that are not connected to any link are left out: {some(names, 10)}; link them, or set nodeBandwidth"
        )
        yield Fault(FaultKind.UNLINKED_NODE, "spec.links", message, tuple(names))


def _disconnected(substrate: Substrate) -> Iterator[Fault]:
    if pair := _unjoined_pair(substrate, substrate.transit.tolist()):
        relaying_helps = _unjoined_pair(substrate, [True] * len(substrate.devices)) is None
        fix = "add a link between their parts" + (", or set relayNodes: true" if relaying_helps else "")
        message = f"the network is disconnected: no path joins {pair[0]} and {pair[1]}; {fix}"
        yield Fault(FaultKind.DISCONNECTED, "spec.links", message, pair)


def _unjoined_pair(substrate: Substrate, transit: list[bool]) -> tuple[str, str] | None:
    """Two nodes are joined if they are neighbours, or touch one *island*: a connected set of devices that relay."""
    neighbours: list[set[int]] = [set() for _ in transit]
    for a, b in substrate.link_ends.tolist():
        neighbours[a].add(b)
        neighbours[b].add(a)
    island: dict[int, int] = {}
    for start in range(len(transit)):
        reached = [start]
        for device in reached:
            if transit[device] and device not in island:
                island[device] = start
                reached.extend(neighbours[device])
    groups = defaultdict(list)
    for node in range(len(substrate.nodes)):
        groups[frozenset(island[device] for device in neighbours[node] if device in island)].append(node)
    for ours, theirs in combinations_with_replacement(groups, 2):
        if ours.isdisjoint(theirs):
            for a, b in ((a, b) for a in groups[ours] for b in groups[theirs] if a != b and b not in neighbours[a]):
                return substrate.nodes[a], substrate.nodes[b]
    return None
