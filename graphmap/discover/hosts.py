"""Decides which devices stay, and which of them are cluster nodes, by the flags and the cluster's own Nodes."""

import fnmatch
import re
from collections.abc import Collection, Sequence

from graphmap.cluster.nodes import NodeRecord
from graphmap.discover.names import match_nodes
from graphmap.discover.wiring import Wiring
from graphmap.errors import InvalidInput
from graphmap.spec.base import some


def exclude_devices(wiring: Wiring, patterns: Sequence[str]) -> None:
    if excluded := _matching(wiring, patterns, "--exclude"):
        wiring.notes.append(f"left out by --exclude: {some(_names(wiring, excluded))}")
    _remove(wiring, excluded)


def settle_hosts(wiring: Wiring, patterns: Sequence[str], nodes: Sequence[NodeRecord] | None) -> dict[str, str]:
    """Decides which of the wiring's devices are hosts. Returns each host's Node, if the Nodes are known."""
    if patterns and wiring.certain:
        raise InvalidInput("--hosts: this source says which devices are hosts; to leave some out, use --exclude")
    if patterns:
        wiring.hosts = _matching(wiring, patterns, "--hosts")
        wiring.rule, wiring.guessed = "the devices that --hosts names", False
    matched: dict[str, str] = {}
    if nodes is not None:
        candidates = {key: name for key, name in wiring.names.items() if wiring.guessed or key in wiring.hosts}
        matched = match_nodes(candidates, nodes, wiring.notes)
        if not matched:
            examples = f"the hosts are {some(_names(wiring, wiring.hosts))}, the Nodes {some([n.name for n in nodes])}"
            raise InvalidInput(f"no host matches a Node, even without case and domain: {examples}")
        if not wiring.hosts.issuperset(matched):
            wiring.rule += ", and those that match a Node,"
        wiring.hosts |= matched.keys()
    if not wiring.hosts:
        raise InvalidInput(
            "no device is left that could be a node" + ("" if wiring.certain else "; name some with --hosts")
        )
    _note_rule(wiring, advise=not (patterns or wiring.certain))
    if nodes is not None:
        _drop_unmatched(wiring, matched, nodes)
    return matched


def relays(wiring: Wiring) -> bool:
    return any(a in wiring.hosts and b in wiring.hosts for a, b, _ in wiring.cables)


def _note_rule(wiring: Wiring, advise: bool) -> None:
    hosts, switches = _names(wiring, wiring.hosts), _names(wiring, wiring.names.keys() - wiring.hosts)
    note = f"{wiring.rule} are taken for {'cluster nodes' if wiring.guessed else 'nodes'}: {some(hosts, 5)}"
    if switches:
        note += f"; the switches are {some(switches)}"
    wiring.notes.append(note + ("; to choose the nodes yourself, use --hosts" if advise else ""))


def _drop_unmatched(wiring: Wiring, matched: dict[str, str], nodes: Sequence[NodeRecord]) -> None:
    """Removes hosts that match no Node, or makes them switches. The notes list every unmatched host and Node."""
    used, spare = set(matched.values()), wiring.hosts - matched.keys()
    changes = [f"{wiring.names[key]} is {name}" for key, name in matched.items() if name != wiring.names[key]]
    how = f", where {some(changes)}" if changes else ""
    wiring.notes.append(f"hosts that match a Node: {len(matched):,} of {len(wiring.hosts):,}{how}")
    if missing := [node.name for node in nodes if node.name not in used]:
        wiring.notes.append(f"Nodes that match no host get no pods until they have a link: {', '.join(missing)}")
    if spare and relays(wiring):
        wiring.notes.append(f"hosts that match no Node stay as switches: {', '.join(_names(wiring, spare))}")
        wiring.hosts -= spare
    elif spare:
        wiring.notes.append(f"hosts that match no Node are left out: {', '.join(_names(wiring, spare))}")
        _remove(wiring, spare)


def _matching(wiring: Wiring, patterns: Sequence[str], flag: str) -> set[str]:
    found: set[str] = set()
    for pattern in patterns:
        matches = re.compile(fnmatch.translate(pattern), re.I).match
        if not (own := {key for key, name in wiring.names.items() if matches(name) or name == pattern}):
            raise InvalidInput(
                f"{flag}: no device is named {pattern!r}; they are {some(list(wiring.names.values()), 8)}"
            )
        found |= own
    return found


def _remove(wiring: Wiring, devices: set[str]) -> None:
    """Removes the devices and their cables, and then any device that has no cable left."""
    wiring.cables = [cable for cable in wiring.cables if cable.a not in devices and cable.b not in devices]
    linked = {end for cable in wiring.cables for end in cable[:2]}
    if lone := _names(wiring, wiring.names.keys() - linked - devices):
        wiring.notes.append(f"devices that are left with no cable are left out: {some(lone)}")
    wiring.names = {key: name for key, name in wiring.names.items() if key in linked}
    wiring.hosts &= linked


def _names(wiring: Wiring, devices: Collection[str]) -> list[str]:
    return [name for key, name in wiring.names.items() if key in devices]
