"""A tree from node labels: those that clouds and Topograph set, or those that a Kueue Topology lists."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from graphmap.cluster.nodes import NodeRecord
from graphmap.discover.clouds import LISTED_TYPES, NodeSpeeds, zone_price
from graphmap.discover.draft import SubstrateDraft
from graphmap.discover.speeds import Speeds
from graphmap.errors import InvalidInput
from graphmap.spec.base import some, suggestion
from graphmap.spec.names import CLIQUE_LABEL, HOSTNAME_LABEL, ZONE_LABEL

WELL_KNOWN = ("topology.kubernetes.io/region", ZONE_LABEL)
_DEPTHS = range(16)
_FABRICS = (  # Each coarsest first.
    tuple(f"fabric.topograph.run/tier-{tier}" for tier in reversed(_DEPTHS)),
    tuple(f"network.topology.nvidia.com/{tier}" for tier in ("core", "spine", "leaf")),
    tuple(f"cloud.google.com/gce-topology-{tier}" for tier in ("block", "subblock", "host")),
    tuple(f"topology.k8s.aws/network-node-layer-{layer}" for layer in _DEPTHS),
)


def from_nodes(nodes: Sequence[NodeRecord], speeds: Speeds) -> SubstrateDraft:
    """Chooses the tiers: region and zone, and below them the family of fabric labels that the most nodes have."""
    if not nodes:
        raise InvalidInput("there are no nodes to describe")

    def having(family: Sequence[str]) -> list[NodeRecord]:
        return [node for node in nodes if not node.labels.keys().isdisjoint(family)]

    fabric = max(_FABRICS, key=lambda family: len(having(family)))
    described = having(fabric) or having(WELL_KNOWN)
    counts = Counter(key for node in described for key in node.labels)
    found = [key for key in (*WELL_KNOWN, *fabric) if counts[key]]
    tiers = [key for key in found if 2 * counts[key] >= len(described)]
    notes = [f"{key} is no tier here: few nodes have it" for key in found if key not in tiers]

    # No traffic leaves a cluster's only region or zone, so that tier is kept only if the flags give it an uplink.
    idle = [key for key in tiers if key in WELL_KNOWN and len({node.labels.get(key) for node in described}) == 1]
    if len(speeds.uplinks) != len(tiers):
        surplus = idle if len(speeds.uplinks) <= 1 else idle[: max(len(tiers) - len(speeds.uplinks), 0)]
        tiers = [key for key in tiers if key not in surplus]
        notes += [f"{key} is no tier here: it has one value" for key in surplus]
    others = sorted({key for node in nodes for key in node.labels if re.search(r"\b(rack|row|switch)\b", key)})
    if others:
        notes.append(f"not used, though it may describe the network: {some(others)}; name the tiers with --label")
    draft = from_labels(tiers, nodes, speeds)
    return replace(draft, notes=[*notes, *draft.notes])


def from_labels(labels: Sequence[str], nodes: Sequence[NodeRecord], speeds: Speeds) -> SubstrateDraft:
    """Makes a tier of each label except the hostname. The nodes, if there are any, give speeds and a price."""
    tiers = [label for label in labels if label != HOSTNAME_LABEL]
    notes = list(_unlabelled(tiers, nodes))
    if sizes := Counter(node.labels[CLIQUE_LABEL] for node in nodes if CLIQUE_LABEL in node.labels):
        found = f"{CLIQUE_LABEL} shows {len(sizes):,} NVLink domain(s) of up to {max(sizes.values()):,} node(s)"
        notes.append(f"{found}; they need no tier, and traffic between the GPUs of one loads no link")
    if not tiers:
        notes.append("no label tells the nodes' switches apart, so all hang from one core switch")
    known = NodeSpeeds(nodes)
    node_bandwidth, uplinks = speeds.fill(bool(known.unknown or not nodes), tiers)
    node_bandwidth = node_bandwidth or known.slowest
    entries = [{"label": label, "uplink": uplink} for label, uplink in zip(tiers, uplinks, strict=True)]
    flags = "--node-bandwidth and --uplink" if tiers else "--node-bandwidth"
    origin = [f"labels give no speeds, so every link takes its speed from {flags}"]
    if known.fields:
        origin = [f"labels give the nodes' speeds; a node with no such label and of another type gets {node_bandwidth}"]
    if known.types:
        types = some(known.types, LISTED_TYPES)
        origin.append(f"{node_bandwidth} is assumed for the instance types {types}; add their speeds to nodeBandwidths")
    price = zone_price(speeds.zone_price, nodes, tiers)
    if price.amount is not None:
        entries[tiers.index(ZONE_LABEL)]["pricePerGB"] = price.amount
    origin += [f"the price of traffic between zones is {price.words}"] if price.words else []
    return SubstrateDraft({"nodeBandwidth": node_bandwidth, **known.fields, "tiers": entries}, notes, origin)


def _unlabelled(tiers: Sequence[str], nodes: Sequence[NodeRecord]) -> Iterator[str]:
    for label in tiers:
        lacking = [node.name for node in nodes if label not in node.labels]
        if lacking and len(lacking) == len(nodes):
            known = {key for node in nodes for key in node.labels}
            raise InvalidInput(f"no node has the label {label}; {suggestion(label, sorted(known), 'label them first')}")
        if lacking:
            yield f"nodes without {label} hang from the switch above that tier: {some(lacking)}"
