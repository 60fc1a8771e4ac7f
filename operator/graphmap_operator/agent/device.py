"""One blocking pass of the agent: it updates the kernel from a snapshot of the cluster, and returns a report."""

import logging
from collections.abc import Callable, Collection, Mapping
from functools import partial
from typing import Any, NamedTuple, Protocol

from graphmap.model.mapping import Path
from graphmap.spec.agent import Report
from graphmap_operator.agent.cluster import DeviceSnapshot
from graphmap_operator.agent.kernel import KernelUpdate
from graphmap_operator.agent.links import LinkReader, LinkState
from graphmap_operator.agent.pins import Pins, T, pins_of
from graphmap_operator.agent.pods import SlotAddresses
from graphmap_operator.pinning.reports import Link, link_between

log = logging.getLogger(__name__)

MAX_FLOWS = 200_000
"""The most flows that a device pins, to stay within the chart's memory limit. Smaller graphs are pinned first."""


class SteeringMethod(Protocol[T]):
    """A way to make packets follow their paths: by next hop, or by an overlay's source port."""

    overlay: bool
    """Whether it steers whole paths from their first node."""

    def turn(self, device: str, path: Path, down: Collection[Link]) -> T | None:
        """Returns what the device does with the packets that follow a path, or None if it leaves them alone."""

    def steer(
        self, device: str, pins: Mapping[str, Pins[T]], snapshot: DeviceSnapshot, link_state: LinkState
    ) -> tuple[Report, KernelUpdate]:
        """Brings the kernel up to date with each placement's pins. Raises OSError or NetlinkError if it refuses."""

    def clear(self) -> list[str]:
        """Removes all that this method puts into the kernel, and returns the changes."""

    async def run(self, changed: Callable[[], object]) -> None:
        """Does the work between passes, and calls `changed()` to ask for a pass."""


class _CachedPins(NamedTuple):
    addresses: SlotAddresses
    down: frozenset[Link]
    room: int
    pins: Pins[Any]

    def is_valid_for(self, addresses: SlotAddresses, down: frozenset[Link], room: int) -> bool:
        alike = room <= self.room if self.pins.too_large else len(self.pins) <= room
        return alike and (addresses, down) == (self.addresses, self.down)


class DeviceReconciler:
    """Steers with `method`. The first pass removes whatever an earlier agent made with the method `replaced`."""

    def __init__(
        self,
        name: str,
        method: SteeringMethod[Any],
        capacity: int = MAX_FLOWS,
        replaced: SteeringMethod[Any] | None = None,
    ) -> None:
        self.name, self.method = name, method
        self.link_state = LinkState()
        """The state of the links, as the last pass found it."""
        self._replaced, self._links, self._capacity = replaced, LinkReader(), capacity
        self._cached: dict[str, _CachedPins] = {}
        """The pins by placement fingerprint. When a pod changes, only its own graph's pins are computed again."""

    def reconcile(self, snapshot: DeviceSnapshot) -> tuple[Report, KernelUpdate]:
        link_state = self.link_state = self._links.read(snapshot.cables)
        if not (cleared := self._replaced.clear() if self._replaced else []):
            self._replaced = None
        report, outcome = self.method.steer(self.name, self._pins_for(snapshot), snapshot, link_state)
        outcome.changes[:0] = cleared
        return report.model_copy(update={"down": link_state.down, "overlay": self.method.overlay}), outcome

    def _pins_for(self, snapshot: DeviceSnapshot) -> dict[str, Pins[Any]]:
        down = snapshot.down_elsewhere | {link_between(self.name, neighbour) for neighbour in self.link_state.down}
        turn_on = partial(self.method.turn, self.name, down=down)
        before, self._cached, room = self._cached, {}, self._capacity
        for plan, addresses in sorted(snapshot.plans, key=lambda each: (len(each[0].nodes), each[0].fingerprint)):
            known = before.get(plan.fingerprint)
            try:
                if not (known and known.is_valid_for(addresses, down, room)):
                    known = _CachedPins(addresses, down, room, pins_of(self.name, plan, addresses, room, turn_on))
            except Exception:
                log.exception("skipping a placement whose paths cannot be read")
                known = _CachedPins(addresses, down, room, Pins())
            self._cached[plan.fingerprint] = known
            room -= len(known.pins)
        return {fingerprint: each.pins for fingerprint, each in self._cached.items() if each.pins.concerned}
