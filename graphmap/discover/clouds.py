"""What Nodes tell about their cloud: the speeds of their links, and the price of traffic between zones."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

from graphmap.cluster.network import instance_types
from graphmap.cluster.nodes import NodeRecord
from graphmap.discover.rates import spell_bandwidth
from graphmap.spec.base import some
from graphmap.spec.names import BANDWIDTH_LABELS, INSTANCE_TYPE_LABEL, ZONE_LABEL
from graphmap.spec.substrate import labelled_bandwidth

LISTED_TYPES = 20
"""The most instance types that a sentence names."""


class Cloud(NamedTuple):
    name: str
    zone_price: str
    """Its list price in US dollars for a GB between two zones, both ends together."""


CLOUDS = {"aws": Cloud("AWS", "0.02"), "gce": Cloud("Google Cloud", "0.01"), "azure": Cloud("Azure", "0")}
"""By the scheme of a node's `providerID`."""


class ZonePrice(NamedTuple):
    amount: str | None
    """The `pricePerGB` to give the zones' tier, if any."""
    words: str
    assumed: bool = False


def cloud_of(nodes: Sequence[NodeRecord]) -> Cloud | None:
    """Returns the cloud that more than half of the nodes are in, if there is one."""
    providers = [node.provider for node in nodes]
    return next((cloud for scheme, cloud in CLOUDS.items() if 2 * providers.count(scheme) > len(nodes)), None)


def zone_price(flag: str | None, nodes: Sequence[NodeRecord], tiers: Sequence[str]) -> ZonePrice:
    """Returns the price in `--zone-price`, or else the cloud's, for a network whose tiers have these labels."""
    cloud = cloud_of(nodes)
    if ZONE_LABEL not in tiers:
        zones = {node.labels.get(ZONE_LABEL) for node in nodes} - {None}
        unused = "" if flag is None else ", so --zone-price is not used"
        advice = f"; add one to the Substrate, or use --label {ZONE_LABEL}" if len(zones) > 1 else ""
        words = f"not set: the network has no tier for {ZONE_LABEL}{unused}{advice}"
        return ZonePrice(None, words if unused or (cloud and advice) else "")
    if flag is not None:
        return ZonePrice(flag, f"declared with --zone-price: {flag} a GB")
    if cloud is None:
        return ZonePrice(None, "")
    words = f"assumed: ${cloud.zone_price} a GB between zones, as {cloud.name} lists it. Give yours with --zone-price"
    return ZonePrice(cloud.zone_price, words, True)


class NodeSpeeds:
    """The speeds that the nodes' labels give. A node with no such label is as fast as the others of its type."""

    def __init__(self, nodes: Sequence[NodeRecord]) -> None:
        by_type: dict[str, set[int]] = defaultdict(set)
        unlabelled = []
        for node in nodes:
            if bandwidth := labelled_bandwidth(node.labels, BANDWIDTH_LABELS):
                by_type[node.labels.get(INSTANCE_TYPE_LABEL, "")].add(round(bandwidth))
            else:
                unlabelled.append(node)
        agreed = {kind: min(found) for kind, found in sorted(by_type.items()) if kind and len(found) == 1}
        self._speeds = sorted(set[int]().union(*by_type.values()))
        self.unknown = [node for node in unlabelled if node.labels.get(INSTANCE_TYPE_LABEL) not in agreed]
        self.types = instance_types(self.unknown)
        """The instance types of the nodes whose speed is unknown."""
        entries = [
            {"nodeSelector": {INSTANCE_TYPE_LABEL: kind}, "bandwidth": spell_bandwidth(bandwidth)}
            for kind, bandwidth in agreed.items()
        ]
        self.fields: dict[str, Any] = (
            {"nodeBandwidths": entries, "nodeBandwidthLabels": list(BANDWIDTH_LABELS)} if by_type else {}
        )
        """The fields of a Substrate that give these speeds, also to nodes that come later."""

    @property
    def slowest(self) -> str:
        return spell_bandwidth(self._speeds[0])

    def describe(self, otherwise: str) -> str:
        """Says which speeds the nodes get, if those of unknown speed get `otherwise`."""
        types = f" ({some(self.types, LISTED_TYPES)})" if self.types else ""
        if not self._speeds:
            return f"{otherwise} for each node{types}"
        span = " to ".join(dict.fromkeys([self.slowest, spell_bandwidth(self._speeds[-1])]))
        others = f", an assumed {otherwise} for the {len(self.unknown):,} without one{types}" if self.unknown else ""
        return f"{span} for each node as its label says{others}"
