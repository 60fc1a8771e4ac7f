"""A tree from node labels: those that clouds and Topograph set, or those that a Kueue Topology lists."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from graphmap.cluster.nodes import NodeRecord
from graphmap.discover.draft import SubstrateDraft
from graphmap.discover.speeds import Speeds
from graphmap.errors import InvalidInput
from graphmap.spec.base import some, suggestion
from graphmap.spec.names import CLIQUE_LABEL, HOSTNAME_LABEL

_WELL_KNOWN = ("topology.kubernetes.io/region", "topology.kubernetes.io/zone")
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
    described = having(fabric) or having(_WELL_KNOWN)
    counts = Counter(key for node in described for key in node.labels)
    found = [key for key in (*_WELL_KNOWN, *fabric) if counts[key]]
    tiers = [key for key in found if 2 * counts[key] >= len(described)]
    notes = [f"{key} is no tier here: few nodes have it" for key in found if key not in tiers]

    # No traffic leaves a cluster's only region or zone, so that tier is kept only if the flags give it an uplink.
    idle = [key for key in tiers if key in _WELL_KNOWN and len({node.labels.get(key) for node in described}) == 1]
    if len(speeds.uplinks) != len(tiers):
        surplus = idle if len(speeds.uplinks) <= 1 else idle[: max(len(tiers) - len(speeds.uplinks), 0)]
        tiers = [key for key in tiers if key not in surplus]
        notes += [f"{key} is no tier here: it has one value" for key in surplus]
    others = sorted({key for node in nodes for key in node.labels if re.search(r"\b(rack|row|switch)\b", key)})
    if others:
        notes.append(f"not used, though it may describe the network: {some(others)}; name the tiers with --label")
    draft = from_labels(tiers, nodes, speeds)
    return SubstrateDraft(draft.spec, [*notes, *draft.notes])


def from_labels(labels: Sequence[str], nodes: Sequence[NodeRecord], speeds: Speeds) -> SubstrateDraft:
    """Makes a tier of each label except the hostname. `nodes` is used only to report nodes that lack a label."""
    tiers = [label for label in labels if label != HOSTNAME_LABEL]
    notes = list(_unlabelled(tiers, nodes))
    if sizes := Counter(node.labels[CLIQUE_LABEL] for node in nodes if CLIQUE_LABEL in node.labels):
        found = f"{CLIQUE_LABEL} shows {len(sizes):,} NVLink domain(s) of up to {max(sizes.values()):,} node(s)"
        notes.append(f"{found}; they need no tier, and traffic between the GPUs of one loads no link")
    if not tiers:
        notes.append("no label tells the nodes' switches apart, so all hang from one core switch")
    node_bandwidth, uplinks = speeds.fill(True, tiers)
    flags = "--node-bandwidth and --uplink" if tiers else "--node-bandwidth"
    notes.append(f"labels give no speeds, so every link takes its speed from {flags}")
    entries = [{"label": label, "uplink": uplink} for label, uplink in zip(tiers, uplinks, strict=True)]
    return SubstrateDraft({"nodeBandwidth": node_bandwidth, "tiers": entries}, notes)


def _unlabelled(tiers: Sequence[str], nodes: Sequence[NodeRecord]) -> Iterator[str]:
    for label in tiers:
        lacking = [node.name for node in nodes if label not in node.labels]
        if lacking and len(lacking) == len(nodes):
            known = {key for node in nodes for key in node.labels}
            raise InvalidInput(f"no node has the label {label}; {suggestion(label, sorted(known), 'label them first')}")
        if lacking:
            yield f"nodes without {label} hang from the switch above that tier: {some(lacking)}"
