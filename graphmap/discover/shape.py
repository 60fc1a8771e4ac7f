"""The shape of a network: how high each switch stands above the nodes, and whether all nodes can reach each other."""

from collections import defaultdict
from collections.abc import Mapping, Set
from functools import cache, reduce
from operator import or_

Neighbours = Mapping[str, Set[str]]


def measure_heights(around: Neighbours, hosts: Set[str]) -> dict[str, int]:
    """Returns each device's number of hops to the nearest host. A switch that reaches no host gets 1."""
    heights, layer, height = dict.fromkeys(hosts, 0), set(hosts), 0
    while layer := {other for device in layer for other in around[device] if other not in heights}:
        heights |= dict.fromkeys(layer, height := height + 1)
    return {device: heights.get(device, 1) for device in around}


def tops_to_join(around: Neighbours, heights: Mapping[str, int], relay: bool) -> list[str]:
    """The devices that need a switch above them for every node to reach every other. Often there are none.

    A part is a connected set of devices that forward traffic. Two nodes are joined if they have links to one part, so
    separate rails that each serve all the nodes need nothing.
    """
    part_of = _parts(around, {device for device in around if relay or heights[device]})
    reached = {
        frozenset(part_of[other] for other in others) for device, others in around.items() if not heights[device]
    }
    if _all_meet(reached):
        return []
    used = frozenset[int]().union(*reached)
    devices = [device for device in around if part_of.get(device) in used]
    ranked = sorted(devices, key=lambda device: (-heights[device], -len(around[device])))
    tops = set({part_of[device]: device for device in reversed(ranked)}.values())
    # A part's highest device stands for it, together with any that serve the same devices, such as a second spine.
    below = {other for top in tops for other in around[top] if heights[other] < heights[top]}
    levels = {(part_of[top], heights[top]) for top in tops}
    peers = {other for each in below for other in around[each] if (part_of.get(other), heights[other]) in levels}
    return sorted(tops | peers)


def _parts(around: Neighbours, forwarding: Set[str]) -> dict[str, int]:
    part_of: dict[str, int] = {}
    for number, start in enumerate(around):
        layer = {start} if start in forwarding and start not in part_of else set()
        while layer:
            part_of |= dict.fromkeys(layer, number)
            layer = {other for each in layer for other in around[each] if other in forwarding and other not in part_of}
    return part_of


def _all_meet(sets: Set[frozenset[int]]) -> bool:
    """Whether every two of the sets share a member. Each member has a bit mask of the sets that hold it."""
    holders: dict[int, list[int]] = defaultdict(list)
    for number, members in enumerate(sets):
        for member in members:
            holders[member].append(number)
    mask_of = cache(lambda member: sum(1 << number for number in holders[member]))
    return all(reduce(or_, map(mask_of, members), 0).bit_count() == len(sets) for members in sets)
