"""One blocking pass of the agent: it updates the kernel from a snapshot of the cluster, and returns a report."""

import logging
from collections.abc import Mapping
from typing import NamedTuple

from graphmap.spec.agent import Report
from graphmap_operator.agent.cluster import DeviceSnapshot
from graphmap_operator.agent.families import FAMILIES, Family
from graphmap_operator.agent.kernel import Kernel, KernelUpdate, Steering
from graphmap_operator.agent.links import LinkReader, LinkState, gateways_for
from graphmap_operator.agent.pins import Pins, pins_of
from graphmap_operator.agent.pods import SlotAddresses
from graphmap_operator.pinning.reports import Link, link_between

log = logging.getLogger(__name__)

MAX_FLOWS = 200_000
"""The most flows that a device pins, to stay within the chart's memory limit. Smaller graphs are pinned first."""


class _CachedPins(NamedTuple):
    addresses: SlotAddresses
    down: frozenset[Link]
    room: int
    pins: Pins

    def is_valid_for(self, addresses: SlotAddresses, down: frozenset[Link], room: int) -> bool:
        alike = room <= self.room if self.pins.too_large else len(self.pins) <= room
        return alike and (addresses, down) == (self.addresses, self.down)


class DeviceReconciler:
    def __init__(self, name: str, kernel: Kernel, capacity: int = MAX_FLOWS) -> None:
        self.name = name
        self.link_state = LinkState()
        """The state of the links, as the last pass found it."""
        self._kernel, self._links, self._capacity = kernel, LinkReader(), capacity
        self._cached: dict[str, _CachedPins] = {}
        """The pins by placement fingerprint. When a pod changes, only its own graph's pins are computed again."""

    def reconcile(self, snapshot: DeviceSnapshot) -> tuple[Report, KernelUpdate]:
        link_state = self.link_state = self._links.read(snapshot.cables)
        pins = self._pins_for(snapshot)
        steering = {family: _steering(family, pins, link_state) for family in FAMILIES}
        outcome = self._kernel.update(steering, link_state.pinnable if snapshot.steers else ())
        placements = {fingerprint: each.gaps(outcome.missed) for fingerprint, each in pins.items()}
        return Report(device=self.name, placements=placements, down=link_state.down, fault=outcome.fault), outcome

    def _pins_for(self, snapshot: DeviceSnapshot) -> dict[str, Pins]:
        down = snapshot.down_elsewhere | {link_between(self.name, neighbour) for neighbour in self.link_state.down}
        before, self._cached, room = self._cached, {}, self._capacity
        for plan, addresses in sorted(snapshot.plans, key=lambda each: (len(each[0].nodes), each[0].fingerprint)):
            known = before.get(plan.fingerprint)
            try:
                if not (known and known.is_valid_for(addresses, down, room)):
                    known = _CachedPins(addresses, down, room, pins_of(self.name, plan, addresses, down, room))
            except Exception:
                log.exception("skipping a placement whose paths cannot be read")
                known = _CachedPins(addresses, down, room, Pins())
            self._cached[plan.fingerprint] = known
            room -= len(known.pins)
        return {fingerprint: each.pins for fingerprint, each in self._cached.items() if each.pins.concerned}


def _steering(family: Family, pins: Mapping[str, Pins], link_state: LinkState) -> Steering:
    turns = {pair: turn for each in pins.values() for pair, turn in each.turns[family].items()}
    return Steering(turns, gateways_for(family, link_state) if turns else {})
