"""The PathsPinned condition: what a placement needs, compared with what the agents report."""

from collections.abc import Collection, Container, Iterable, Iterator, Mapping
from typing import NamedTuple

from graphmap.model.substrate import Routing
from graphmap.spec.agent import ProbeReason, Report, describe
from graphmap.spec.base import some
from graphmap.spec.status import Probes, UnpinnedPath
from graphmap_operator.pinning.needs import PinningNeeds, Step

NOTHING_TO_PIN = "NothingToPin"
MOST_NAMED = 20
MOST_PATHS_NAMED, MOST_PATHS_STORED = 3, 100

PROBE_OBSTACLES = {
    ProbeReason.NO_TUNNEL: "paths with no VXLAN tunnel to an address of their far node",
    ProbeReason.NOT_HASHED: "paths that no port can choose, as they are detours or begin at a node with several links",
    ProbeReason.LINK_IN_DOUBT: "paths on which the probes contradict the Substrate",
    ProbeReason.UNKNOWN_ADDRESS: "paths with an answer from an address that the Substrate lacks",
    ProbeReason.NO_ANSWER: "paths with a switch that does not answer probes",
    ProbeReason.PORTS_IGNORED: "paths with a switch that does not choose by the source port",
}

Obstacle = tuple[str, str, Collection[str]]
"""Something that prevents pinning: the condition's reason, its text, and the names that it applies to."""


class Pinning(NamedTuple):
    pinned: bool
    reason: str
    message: str


def paths_pinned(
    needs: PinningNeeds, addressed: Container[Step], host_network: Collection[str], reports: Mapping[str, Report]
) -> Pinning:
    """Returns the PathsPinned condition. The reason is that of the first obstacle, and the message names them all.

    Args:
        addressed: the steps for which the Substrate gives an address.
        host_network: the slots whose pods are on their node's network.
        reports: the reports of the live agents, by device.
    """
    if needs.routing is not Routing.PINNED:
        return Pinning(True, NOTHING_TO_PIN, "nothing needs pinning: routing is ECMP")
    shared = "host-network pods share their node's address, so their traffic is left alone"
    obstacles: list[Obstacle] = [
        ("LinkDown", "links that are down or gone", _down(needs, reports)),
        ("NoPath", "pairs of pods that have no planned path", [str(needs.pathless)] if needs.pathless else []),
    ]
    if needs.steps:
        obstacles += [("HostNetwork", shared, host_network), *_unconfirmed(needs, addressed, reports)]
    found = [(reason, f"{text}: {_listed(names)}") for reason, text, names in obstacles if names]
    if found:
        return Pinning(False, found[0][0], "; ".join(message for _, message in found))
    if needs.is_probed(reports):
        return Pinning(
            True, "Pinned", f"the overlay is steered, but not RDMA; confirmed by probes from {_listed(needs.senders)}"
        )
    if needs.steps:
        return Pinning(
            True, "Pinned", f"confirmed by every hop that has a choice: {_listed(x for x, _ in needs.steps)}"
        )
    message = "nothing needs pinning: each pair of pods has one shortest path, and the plan takes it"
    return Pinning(True, NOTHING_TO_PIN, f"{message}; {shared}" if host_network else message)


def probes_of(needs: PinningNeeds | None, reports: Mapping[str, Report]) -> Probes | None:
    """Returns the graph's `status.probes`."""
    if needs is None or not needs.is_probed(reports):
        return None
    gaps = {
        x: reports[x].placements.get(needs.fingerprint) for x in needs.senders if x in reports and reports[x].overlay
    }
    done = {node for node, each in gaps.items() if each and not (each.probing or each.slots or each.too_large)}
    unpinned = _unpinned(needs, reports)
    done -= {each.planned[0] for each in unpinned[MOST_PATHS_STORED:]}
    return Probes(unpinned=unpinned[:MOST_PATHS_STORED], unconfirmed_nodes=sorted(needs.senders - done))


def _unpinned(needs: PinningNeeds, reports: Mapping[str, Report]) -> list[UnpinnedPath]:
    gaps = (reports[node].placements.get(needs.fingerprint) for node in sorted(needs.senders) if node in reports)
    return [path for each in gaps if each for path in each.unpinned]


def _down(needs: PinningNeeds, reports: Mapping[str, Report]) -> list[str]:
    def says_down(device: str, neighbour: str) -> bool:
        return device in reports and neighbour in reports[device].down

    lost = needs.missing | {
        tuple(sorted(x.link)) for x in _unpinned(needs, reports) if x.reason == ProbeReason.LINK_DOWN
    }
    return [f"{a} ↔ {b}" for a, b in needs.links if (a, b) in lost or says_down(a, b) or says_down(b, a)]


def _unconfirmed(needs: PinningNeeds, addressed: Container[Step], reports: Mapping[str, Report]) -> Iterator[Obstacle]:
    probed = needs.is_probed(reports)
    hops, steps = (needs.senders, frozenset[Step]()) if probed else ({device for device, _ in needs.steps}, needs.steps)
    heard = {device: reports[device] for device in hops if device in reports and reports[device].overlay == probed}
    faulty = {device: report.fault for device, report in heard.items() if report.fault}
    gaps = {
        device: report.placements[needs.fingerprint]
        for device, report in heard.items()
        if needs.fingerprint in report.placements
    }
    unusable = {(device, neighbour) for device in gaps for neighbour in gaps[device].neighbours}
    unaddressed = [" → ".join(step) for step in steps if step not in addressed or step in unusable]
    yield (
        "NoAgent",
        "nodes with no agent that has --steer-overlay" if probed else "hops with no agent",
        hops - heard.keys(),
    )
    yield "NoAddress", "hops with no address for their next hop, or none that they can use", unaddressed
    yield "AgentFailed", "hops that cannot steer", [f"{device} ({fault})" for device, fault in faulty.items()]
    yield "TooManyPairs", "hops with no room for so many pairs", [x for x, each in gaps.items() if each.too_large]
    unpinned = _unpinned(needs, reports)
    for reason, text in PROBE_OBSTACLES.items():
        paths = [describe(each) for each in unpinned if each.reason == reason]
        yield reason, text, [some(paths, MOST_PATHS_NAMED)] if paths else []
    settled = {device for device, each in gaps.items() if not each.probing}
    yield "Unconfirmed", "hops that have not confirmed yet", heard.keys() - settled - faulty.keys()
    yield "NoPodAddress", "slots with no pod address of their own", {x for each in gaps.values() for x in each.slots}


def _listed(names: Iterable[str]) -> str:
    return some(sorted(set(names)), MOST_NAMED)
