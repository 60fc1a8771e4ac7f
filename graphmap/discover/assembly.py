"""The steps from a source's devices and cables to a Substrate of explicit links."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from graphmap.cluster.nodes import NodeRecord
from graphmap.discover.bandwidths import settle_bandwidths
from graphmap.discover.draft import SubstrateDraft
from graphmap.discover.hosts import exclude_devices, relays, settle_hosts
from graphmap.discover.merging import bundle, check_node_count, make_fit
from graphmap.discover.names import choose_names, unused_name
from graphmap.discover.rates import spell_bandwidth
from graphmap.discover.shape import measure_heights, tops_to_join
from graphmap.discover.speeds import Speeds
from graphmap.discover.wiring import Cable, SubstrateLink, Wiring, neighbours
from graphmap.errors import InvalidInput
from graphmap.files.objects import blaming
from graphmap.spec.base import some
from graphmap.spec.names import CORE

_MANAGEMENT_NAME = re.compile(r"(?<![a-z])(oob|mgmt|ipmi|bmc)(?![a-z])", re.I)


@dataclass(frozen=True)
class DiscoverOptions:
    """What the command's flags ask for."""

    speeds: Speeds
    labels: Sequence[str] = ()
    topology: str | None = None
    hosts: Sequence[str] = ()
    exclude: Sequence[str] = ()
    nodes: Sequence[NodeRecord] | None = None
    """The Nodes to match the hosts with, if they are known."""


def from_wiring(wiring: Wiring, options: DiscoverOptions, source: str, named: bool = False) -> SubstrateDraft:
    """Builds a Substrate from a wiring. `named` is whether `--topology` applies to the source."""
    if options.labels:
        raise InvalidInput(f"{source}: --label chooses among node labels, and this source has none; remove it")
    if options.speeds.zone_price is not None:
        raise InvalidInput(f"{source}: --zone-price needs zones from node labels, and this source has none; remove it")
    if options.topology is not None and not named:
        fault = "--topology chooses among those of Slurm's topology.yaml, which this is not"
        raise InvalidInput(f"{source}: {fault}; remove it")
    try:
        with blaming(source):
            return SubstrateDraft(_assemble(wiring, options), wiring.notes)
    except InvalidInput as error:
        for note in wiring.notes:  # The notes made so far often hold the cause.
            error.add_note(note)
        raise


def _assemble(wiring: Wiring, options: DiscoverOptions) -> dict[str, Any]:
    notes = wiring.notes
    exclude_devices(wiring, options.exclude)
    matched = settle_hosts(wiring, options.hosts, options.nodes)
    check_node_count(len(wiring.hosts))
    reserved = {node.name for node in options.nodes or ()}
    names = choose_names(wiring, matched, reserved)

    cables = [Cable(names[a], names[b], speeds) for a, b, speeds in wiring.cables]
    around, relay = neighbours(names.values(), cables), relays(wiring)
    if wiring.heights:
        heights = {name: wiring.heights[key] for key, name in names.items()}
    else:
        heights = measure_heights(around, {names[host] for host in wiring.hosts})
    if tops := tops_to_join(around, heights, relay):
        core = unused_name(CORE, reserved | heights.keys())
        cables += [Cable(top, core) for top in tops]
        heights[core] = max(heights.values()) + 2
        notes.append(f"the top-level switches {some(tops)} are joined under an added switch, {core}, at --uplink")

    links = settle_bandwidths(cables, heights, len(tops), options.speeds, notes)
    if wiring.bundle and len(bundles := bundle(links)) < len(links):
        notes.append(f"parallel cables are one link, so {len(links):,} cables are {len(bundles):,} links")
        links = bundles
    notes += _management_network(links, heights)
    links, switches = make_fit(links, heights, notes)

    spelt = {bits: spell_bandwidth(bits) for bits in {link.bandwidth for link in links}}
    spec: dict[str, Any] = {
        "switches": [{"name": name} for name in switches],
        "links": [{"between": [a, b], "bandwidth": spelt[bits]} for a, b, bits in links],
    }
    if relay:
        spec["relayNodes"] = True
        notes.append("nodes are linked to one another, so relayNodes is set; remove it if they do not forward traffic")
    return spec


def _management_network(links: Sequence[SubstrateLink], heights: Mapping[str, int]) -> Iterator[str]:
    """Yields a note about likely management switches. As the shortest path, one would seem to carry pods' traffic."""
    uplinks: dict[str, dict[str, int]] = defaultdict(dict)
    for a, b, bandwidth in links:
        if bool(heights[a]) != bool(heights[b]):
            host, switch = (b, a) if heights[a] else (a, b)
            uplinks[host][switch] = uplinks[host].get(switch, 0) + bandwidth
    suspects: dict[str, None] = {}
    for own in (own for own in uplinks.values() if len(own) > 1):
        fastest = max(own.values())
        suspects |= {name: None for name, bits in own.items() if 10 * bits <= fastest or _MANAGEMENT_NAME.search(name)}
    if suspects:
        yield (
            f"by name or by speed, these may be management switches: {some(list(suspects))};"
            " if pods do not use them, leave them out with --exclude"
        )
