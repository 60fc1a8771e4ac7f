"""One pass of the agent: from a snapshot of the cluster to the kernel, and to a report. It blocks."""

import logging
from collections.abc import Mapping
from typing import NamedTuple

from graphmap.spec.agent import Report
from graphmap_operator.agent.cluster import Snapshot
from graphmap_operator.agent.families import FAMILIES, Family
from graphmap_operator.agent.kernel import Kernel, Outcome, Steering
from graphmap_operator.agent.links import Links, Survey, gateways_for
from graphmap_operator.agent.pins import Pins, pins_of
from graphmap_operator.agent.pods import Seats
from graphmap_operator.pinning.reports import Link, link_between

log = logging.getLogger(__name__)

MAX_FLOWS = 200_000
"""Keeps the agent within the chart's memory limit. Graphs with fewer pods go first, so a huge one hurts only itself."""


class _WorkedOut(NamedTuple):
    seats: Seats
    down: frozenset[Link]
    room: int
    pins: Pins

    def holds_for(self, seats: Seats, down: frozenset[Link], room: int) -> bool:
        alike = room <= self.room if self.pins.too_large else len(self.pins) <= room
        return alike and (seats, down) == (self.seats, self.down)


class Device:
    def __init__(self, name: str, kernel: Kernel, capacity: int = MAX_FLOWS) -> None:
        self.name = name
        self.survey = Survey()
        """As of the last pass."""
        self._kernel, self._links, self._capacity = kernel, Links(), capacity
        self._worked_out: dict[str, _WorkedOut] = {}
        """By fingerprint. One pod's change should cost only its own graph."""

    def reconcile(self, snapshot: Snapshot) -> tuple[Report, Outcome]:
        survey = self.survey = self._links.survey(snapshot.cables)
        pins = self._pins_for(snapshot)
        steering = {family: _steering(family, pins, survey) for family in FAMILIES}
        outcome = self._kernel.update(steering, survey.pinnable if snapshot.steers else ())
        placements = {fingerprint: each.gaps(outcome.missed) for fingerprint, each in pins.items()}
        return Report(device=self.name, placements=placements, down=survey.down, fault=outcome.fault), outcome

    def _pins_for(self, snapshot: Snapshot) -> dict[str, Pins]:
        down = snapshot.down_elsewhere | {link_between(self.name, neighbour) for neighbour in self.survey.down}
        before, self._worked_out, room = self._worked_out, {}, self._capacity
        for plan, seats in sorted(snapshot.plans, key=lambda each: (len(each[0].nodes), each[0].fingerprint)):
            known = before.get(plan.fingerprint)
            try:
                if not (known and known.holds_for(seats, down, room)):
                    known = _WorkedOut(seats, down, room, pins_of(self.name, plan, seats, down, room))
            except Exception:
                log.exception("passing over a placement whose paths cannot be read")
                known = _WorkedOut(seats, down, room, Pins())
            self._worked_out[plan.fingerprint] = known
            room -= len(known.pins)
        return {fingerprint: each.pins for fingerprint, each in self._worked_out.items() if each.pins.concerned}


def _steering(family: Family, pins: Mapping[str, Pins], survey: Survey) -> Steering:
    turns = {pair: turn for each in pins.values() for pair, turn in each.turns[family].items()}
    return Steering(turns, gateways_for(family, survey) if turns else {})
