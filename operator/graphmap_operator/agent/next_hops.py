"""Steering by next hop: the device itself routes each pair's packets to the next device of their path."""

from collections.abc import Callable, Collection, Mapping
from itertools import pairwise

from graphmap.model.mapping import Path
from graphmap.spec.agent import Gaps, Report
from graphmap_operator.agent.cluster import DeviceSnapshot
from graphmap_operator.agent.families import FAMILIES, Family
from graphmap_operator.agent.kernel import Kernel, KernelUpdate, Steering, Turn
from graphmap_operator.agent.links import LinkState, gateways_for
from graphmap_operator.agent.pins import Pins
from graphmap_operator.pinning.reports import Link, link_between


class NextHopSteering:
    overlay = False

    def __init__(self, mark_mask: int, dry_run: bool = False) -> None:
        self._kernel = Kernel(mark_mask, dry_run)

    def turn(self, device: str, path: Path, down: Collection[Link]) -> Turn | None:
        """A path with a link in `down` is left to ordinary routing."""
        hop, broken = path.index(device), any(link_between(*step) in down for step in pairwise(path))
        return None if broken or hop + 1 == len(path) else Turn(path[hop + 1], hop)

    async def run(self, changed: Callable[[], object]) -> None:
        """There is no work between passes."""

    def clear(self) -> list[str]:
        return self._kernel.update({}, ()).changes

    def steer(
        self, device: str, pins: Mapping[str, Pins[Turn]], snapshot: DeviceSnapshot, link_state: LinkState
    ) -> tuple[Report, KernelUpdate]:
        steering = {family: _steering(family, pins, link_state) for family in FAMILIES}
        outcome = self._kernel.update(steering, link_state.pinnable if snapshot.steers else ())
        placements = {fingerprint: gaps_of(each, outcome.missed) for fingerprint, each in pins.items()}
        return Report(device=device, placements=placements, fault=outcome.fault), outcome


def gaps_of(pins: Pins[Turn], missed: Collection[tuple[Family, str]]) -> Gaps:
    neighbours = {turn.neighbour for family, turn in pins.distinct_turns if (family, turn.neighbour) in missed}
    return pins.gaps(neighbours=tuple(sorted(neighbours)))


def _steering(family: Family, pins: Mapping[str, Pins[Turn]], link_state: LinkState) -> Steering:
    turns = {pair: turn for each in pins.values() for pair, turn in each.turns[family].items()}
    return Steering(turns, gateways_for(family, link_state) if turns else {})
