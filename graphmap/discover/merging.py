"""Making a large fabric fit in one Substrate, by steps that each give up more detail.

Parallel cables are bundled first. Then switches that serve the same devices below them become one switch, whose
links are the sums of theirs. That is exact when traffic spreads evenly over them, as ECMP spreads it in a regular
fabric. The upper levels are tried first, so that a host's rails stay apart if there is room for them.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from graphmap.discover.draft import ETCD_VALUE_BYTES
from graphmap.discover.limits import ADVICE
from graphmap.discover.names import MAX_NAME_LENGTH, unused_name
from graphmap.discover.shape import Neighbours
from graphmap.discover.wiring import SubstrateLink, neighbours
from graphmap.errors import InvalidInput
from graphmap.spec.base import some
from graphmap.spec.limits import MAX_LINKS, MAX_SWITCHES

_BYTES_AROUND_NAME = 21
"""Half of what a link takes in JSON besides its two names."""
_GROUPS_COMPARED = 8
"""The most groups that a switch is compared with, for each device below it. The limit keeps the work linear."""


def bundle(links: Iterable[SubstrateLink]) -> list[SubstrateLink]:
    sums: dict[tuple[str, str], int] = {}
    for a, b, bandwidth in links:
        if a != b:
            ends = (b, a) if (b, a) in sums else (a, b)
            sums[ends] = sums.get(ends, 0) + bandwidth
    return [SubstrateLink(a, b, bandwidth) for (a, b), bandwidth in sums.items()]


def check_node_count(count: int) -> None:
    """Refuses more nodes than a Substrate's links can reach. Merging switches cannot help with that."""
    if count > 2 * MAX_LINKS:
        raise InvalidInput(f"{count:,} nodes cannot fit in the limit of {MAX_LINKS:,} links; {ADVICE}")


def make_fit(
    links: list[SubstrateLink], heights: Mapping[str, int], notes: list[str]
) -> tuple[list[SubstrateLink], list[str]]:
    """Returns the links and the switches, merged as little as the limits of a Substrate allow."""
    for step in _steps(links, heights):
        if (allowed := len(step.links) <= MAX_LINKS and len(step.switches) <= MAX_SWITCHES) and step.stored:
            break
    before = (
        f"{len(links):,} links and {sum(map(bool, heights.values())):,} switches are too much for a Substrate, which"
        f" has a limit of {MAX_LINKS:,} links, {MAX_SWITCHES:,} switches and 1.5 MiB"
    )
    after = f"{len(step.links):,} links and {len(step.switches):,} switches"
    if not allowed:
        raise InvalidInput(f"{before}; merging the switches that serve the same devices still leaves {after}; {ADVICE}")
    if step.change:
        notes += [f"{before}; merging leaves {after}", step.change]
    return step.links, step.switches


class _Step(NamedTuple):
    links: list[SubstrateLink]
    switches: list[str]
    change: str = ""

    @property
    def stored(self) -> bool:
        """Whether etcd would store this Substrate. Long names can make it too large, even within the limit on links."""
        names = [*self.switches, *(end for link in self.links for end in link[:2])]
        return sum(len(name) + _BYTES_AROUND_NAME for name in names) <= ETCD_VALUE_BYTES


def _steps(links: list[SubstrateLink], heights: Mapping[str, int]) -> Iterator[_Step]:
    switches = [device for device, height in heights.items() if height]
    yield _Step(links, switches)
    if len(bundles := bundle(links)) < len(links):
        yield _Step(bundles, switches, "parallel cables are merged into one link")
    around = neighbours(heights, bundles)
    for lowest, served in ((2, "switches"), (1, "hosts or switches")):
        if groups := _groups(around, heights, lowest):
            names = _names(groups, heights)
            yield _Step(
                bundle(SubstrateLink(names.get(a, a), names.get(b, b), bandwidth) for a, b, bandwidth in bundles),
                list(dict.fromkeys(names.get(switch, switch) for switch in switches)),
                f"switches that serve the same {served} are merged, and their bandwidths added up as if traffic spread"
                f" evenly over them: {names[groups[0][0]]} stands for {some(groups[0])}",
            )


def _groups(around: Neighbours, heights: Mapping[str, int], lowest: int) -> list[list[str]]:
    """Returns the groups of switches to merge. Lower levels go first, and a merged group then counts as one device."""
    levels = defaultdict(list)
    for device, height in heights.items():
        if height >= lowest:
            levels[height].append(device)
    first: dict[str, str] = {}
    groups = []
    for height in sorted(levels):
        below = {
            switch: {first.get(other, other) for other in around[switch] if heights[other] < height}
            for switch in levels[height]
        }
        for group in _alike(below):
            first |= dict.fromkeys(group, group[0])
            groups.append(group)
    return groups


def _alike(below: Mapping[str, set[str]]) -> list[list[str]]:
    """Groups switches. One joins a group if it serves over half of the devices that the group's first one serves."""
    groups: dict[str, list[str]] = {}
    served_by: dict[str, list[str]] = defaultdict(list)
    for switch in sorted(below, key=lambda switch: -len(below[switch])):
        shared = Counter(first for device in sorted(below[switch]) for first in served_by[device][-_GROUPS_COMPARED:])
        first = next((first for first, count in shared.most_common() if 2 * count > len(below[first])), switch)
        groups.setdefault(first, []).append(switch)
        if first == switch:
            for device in below[switch]:
                served_by[device].append(switch)
    return [sorted(group) for group in groups.values() if len(group) > 1]


def _names(groups: Sequence[Sequence[str]], devices: Iterable[str]) -> dict[str, str]:
    names: dict[str, str] = {}
    taken = set(devices)
    for first, *others in groups:
        taken.add(name := unused_name(f"{first[:MAX_NAME_LENGTH]}-and-{len(others)}-more", taken))
        names |= dict.fromkeys([first, *others], name)
    return names
