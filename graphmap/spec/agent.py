"""What a path agent reports. Different releases read the report from a Lease, so add fields but never change one."""

import hashlib
import re
from enum import StrEnum

import orjson
from pydantic import Field

from graphmap.spec.names import GROUP
from graphmap.spec.status import Placement, Stored, UnpinnedPath

AGENT_LABEL = f"{GROUP}/agent"
"""Every report's Lease has this label, with one of the two values below. Agents watch only those with `links-down`."""
LINKS_UP, LINKS_DOWN = "links-up", "links-down"
REPORT_ANNOTATION = f"{GROUP}/report"


class ProbeReason(StrEnum):
    """Why a node cannot steer a path by its source port. Each is also a reason of the PathsPinned condition."""

    LINK_DOWN = "LinkDown"
    NO_TUNNEL = "NoTunnel"
    NOT_HASHED = "NotHashed"
    LINK_IN_DOUBT = "LinkInDoubt"
    UNKNOWN_ADDRESS = "UnknownAddress"
    NO_ANSWER = "NoAnswer"
    PORTS_IGNORED = "PortsIgnored"


class Gaps(Stored):
    """The parts of one placement that one device does not steer."""

    slots: tuple[str, ...] = ()
    """A few of the slots that have no pod with an address of its own."""
    neighbours: tuple[str, ...] = ()
    """The next hops that it has no usable address for."""
    too_large: bool = False
    """Whether it has no room for the placement's pairs, and so steers none of them."""
    unpinned: tuple[UnpinnedPath, ...] = ()
    """The paths from the node for which its probes found no source port."""
    probing: bool = False
    """Whether the node is still looking for some path's source port."""


class Report(Stored):
    device: str
    placements: dict[str, Gaps] = Field(default_factory=dict)
    """The placements that this device has installed in its kernel, by fingerprint."""
    down: tuple[str, ...] = ()
    """The neighbours to which every cable is down."""
    fault: str = ""
    """Why the kernel could not be brought up to date."""
    overlay: bool = False
    """Whether the device is a node that steers whole paths, with `--steer-overlay`."""
    broken: tuple[tuple[str, str], ...] = ()
    """The links anywhere in the network that this node's probes no longer cross, each as its two ends in name order."""


def describe(path: UnpinnedPath) -> str:
    return " → ".join(path.planned) + (f" (seen: {' → '.join(path.seen)})" if path.seen else "")


def fingerprint(uid: str, placement: Placement) -> str:
    """Changes whenever a graph's pods or paths do."""
    return _digest(orjson.dumps([uid, placement.pods, placement.paths], option=orjson.OPT_SORT_KEYS))


def lease_name(device: str) -> str:
    """A switch's name, such as `core/Zone_A`, may not be a valid object name."""
    words = re.findall("[a-z0-9]+", device.lower()[:64])
    return "-".join(["graphmap-agent", *words, _digest(device.encode())])


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:12]
