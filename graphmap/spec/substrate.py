"""The Substrate resource: a network, as an administrator describes it."""

import ipaddress
import re
from collections.abc import Iterable, Mapping
from typing import Annotated, Self

from pydantic import AfterValidator, ConfigDict, Field, StrictBool, WithJsonSchema, model_validator

from graphmap.errors import InvalidInput
from graphmap.model.substrate import Routing
from graphmap.spec.base import FieldError, Spec, keyed_by, refuse_duplicates, rules
from graphmap.spec.identifiers import DeviceName, LabelKey
from graphmap.spec.limits import MAX_BANDWIDTH_LABELS, MAX_LINKS, MAX_NODE_BANDWIDTHS, MAX_SWITCHES, MAX_TIERS
from graphmap.spec.quantities import PositiveBandwidth, PositiveQuantity, Quantity


def _canonical_address(text: str) -> str:
    try:
        address = ipaddress.ip_address(text)
    except ValueError:
        address = None
    if address is None or "%" in text or getattr(address, "ipv4_mapped", None):
        raise InvalidInput(f"{text!r} is not an IP address; write one such as 198.18.0.1, with no prefix length")
    return str(address)


Address = Annotated[
    str,
    AfterValidator(_canonical_address),
    WithJsonSchema(
        {"type": "string", "maxLength": 45, **rules(("isIP(self)", "must be an IP address, with no prefix length"))}
    ),
]


def labelled_bandwidth(labels: Mapping[str, str], keys: Iterable[str]) -> float | None:
    """Returns the bits per second of the first of these labels whose value is a positive number of megabits."""
    values = (labels.get(key, "") for key in keys)
    numbers = (float(value) for value in values if re.fullmatch(r"[0-9]{1,9}(\.[0-9]{1,6})?", value))
    return next((megabits * 1e6 for megabits in numbers if megabits), None)


class Tier(Spec):
    label: LabelKey
    """The node label whose values name this tier's switches."""
    uplink: PositiveBandwidth
    """The bandwidth from each of this tier's switches to the one above it, in bits per second."""
    price_per_gb: Quantity | None = Field(None, alias="pricePerGB")
    """What a GB costs between two of this tier's domains, both ends together, such as `"0.02"`. A GB that leaves the
    domains of several tiers costs the highest of their prices."""


class NodeBandwidth(Spec):
    node_selector: dict[str, str]
    """Labels that a node must have, such as its instance type."""
    bandwidth: PositiveBandwidth
    """The bandwidth of such a node's link, in bits per second."""


class Switch(Spec):
    name: DeviceName
    """The switch's name, as `links` refer to it. It must differ from every node's name."""


class Link(Spec):
    model_config = ConfigDict(
        json_schema_extra=rules(
            ("size(self.between) != 2 || self.between[0] != self.between[1]", "a link must join two different devices"),
            ("!has(self.addresses) || size(self.addresses) != 3", "addresses come in pairs, one for each end"),
        )
    )

    between: Annotated[list[DeviceName], Field(min_length=2, max_length=2)]
    """The link's two ends: nodes, `switches`, or switches of the tree (`core`, `core/zone-a`, `core/zone-a/r1`)."""
    bandwidth: PositiveBandwidth
    """The link's bandwidth in each direction, in bits per second, such as `25G`."""
    addresses: Annotated[list[Address], Field(min_length=2, max_length=4)] | None = None
    """Each end's IP address on this link, in the order of `between`. The path agent needs them to pin paths. A second
    pair may follow, for an overlay that has tunnels in both IP families."""

    @model_validator(mode="after")
    def _check_ends(self) -> Self:
        if self.between[0] == self.between[1]:
            raise FieldError(f"joins {self.between[0]} to itself; name two different devices", "between")
        if len(self.addresses or ()) == 3:
            raise FieldError("has three entries; give an address for each end, in one or two pairs", "addresses")
        return self


class SubstrateSpec(Spec):
    """The network: a tree from node labels, any graph of links, or both."""

    model_config = ConfigDict(
        json_schema_extra=rules(
            (
                "has(self.nodeBandwidth) || (has(self.links) && size(self.links) > 0)",
                "describe the network with nodeBandwidth, links or both",
            ),
            (
                "has(self.nodeBandwidth) || !has(self.tiers) || size(self.tiers) == 0",
                "tiers need nodeBandwidth, the bandwidth of each node's own link",
            ),
            (
                "has(self.nodeBandwidth) || !has(self.nodeBandwidths) || size(self.nodeBandwidths) == 0",
                "nodeBandwidths needs nodeBandwidth, the bandwidth of a node that matches none",
            ),
        )
    )

    node_bandwidth: PositiveBandwidth | None = None
    """The bandwidth of each node's link to the lowest tier, or to one core switch if there are no tiers, in bits per
    second. A node that `links` names does not get this link."""
    node_bandwidths: list[NodeBandwidth] = Field([], max_length=MAX_NODE_BANDWIDTHS)
    """Other bandwidths for some nodes. A node gets the first that matches it."""
    node_bandwidth_labels: list[LabelKey] = Field([], max_length=MAX_BANDWIDTH_LABELS)
    """Node labels that give a node's bandwidth in megabits per second, as Karpenter's does. A node that matches none of
    `nodeBandwidths` takes its bandwidth from the first of these that it has, or else from `nodeBandwidth`. Without
    `nodeBandwidth` there is no tree, and they are not used."""
    tiers: list[Tier] = Field([], max_length=MAX_TIERS, json_schema_extra=keyed_by("label"))
    """The levels of the tree, coarsest first. If two zones each have a rack `r1`, those are two racks."""
    switches: list[Switch] = Field([], max_length=MAX_SWITCHES, json_schema_extra=keyed_by("name"))
    """The devices in `links` that are neither nodes nor switches of the tree."""
    links: list[Link] = Field([], max_length=MAX_LINKS)
    """Full-duplex links. Links between the same two devices form one bundle."""
    routing: Routing = Routing.ECMP
    """`ECMP`: each switch splits traffic evenly over its shortest paths. `Pinned`: GraphMap chooses one path for
    each pod pair, and the path agent installs it."""
    relay_nodes: StrictBool = False
    """Whether traffic may pass through nodes, as in an edge mesh."""
    max_congestion: PositiveQuantity = Field(1.0, json_schema_extra={"default": "1"})
    """A workload waits if it would push a link's load past this share of its bandwidth."""
    node_weight: Quantity = Field(0.25, json_schema_extra={"default": "0.25"})
    """How much a full node counts compared with a full link. At 0 only links count. At 1 both count equally.
    Online, only a weight above the default spreads pods over nodes."""

    def stated_bandwidth(self, labels: Mapping[str, str]) -> float | None:
        """Returns the bandwidth that `nodeBandwidths` or `nodeBandwidthLabels` gives a node, if one does."""
        matching = (each for each in self.node_bandwidths if each.node_selector.items() <= labels.items())
        return next((each.bandwidth for each in matching), None) or labelled_bandwidth(
            labels, self.node_bandwidth_labels
        )

    @model_validator(mode="after")
    def _check_network(self) -> Self:
        if self.node_bandwidth is None and (self.tiers or self.node_bandwidths or not self.links):
            raise FieldError("is missing; give each node's link speed, such as 25G, or use only links", "nodeBandwidth")
        refuse_duplicates([tier.label for tier in self.tiers], "tiers", "label")
        refuse_duplicates([switch.name for switch in self.switches], "switches", "name")
        return self
