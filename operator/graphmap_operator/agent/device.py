"""One pass of the agent: from a snapshot of the cluster to the kernel, and to a report. It blocks."""

import logging
from collections.abc import Mapping

from graphmap.spec.agent import Report
from graphmap_operator.agent.cluster import Snapshot
from graphmap_operator.agent.families import FAMILIES, Family
from graphmap_operator.agent.kernel import Kernel, Outcome, Steering
from graphmap_operator.agent.links import Links, Survey, gateways_for
from graphmap_operator.agent.pins import Pins, pins_of
from graphmap_operator.agent.pods import Seats
from graphmap_operator.pinning.reports import Link, link_between

log = logging.getLogger(__name__)


class Device:
    def __init__(self, name: str, kernel: Kernel) -> None:
        self.name = name
        self.survey = Survey()
        """As of the last pass."""
        self._kernel, self._links = kernel, Links()
        self._pins: dict[str, tuple[tuple[Seats, frozenset[Link]], Pins]] = {}
        """By fingerprint, with what they were worked out from: one pod's change should cost only its own graph."""

    def reconcile(self, snapshot: Snapshot) -> tuple[Report, Outcome]:
        survey = self.survey = self._links.survey(snapshot.cables)
        pins = self._pins_for(snapshot)
        steering = {family: _steering(family, pins, survey) for family in FAMILIES}
        outcome = self._kernel.update(steering, survey.pinnable if snapshot.steers else ())
        placements = {fingerprint: each.gaps(outcome.missed) for fingerprint, each in pins.items()}
        return Report(device=self.name, placements=placements, down=survey.down, fault=outcome.fault), outcome

    def _pins_for(self, snapshot: Snapshot) -> dict[str, Pins]:
        down = snapshot.down_elsewhere | {link_between(self.name, neighbour) for neighbour in self.survey.down}
        before, self._pins = self._pins, {}
        for plan, seats in snapshot.plans:
            known = before.get(plan.fingerprint)
            try:
                pins = known[1] if known and known[0] == (seats, down) else pins_of(self.name, plan, seats, down)
            except Exception:
                log.exception("passing over a placement whose paths cannot be read")
                continue
            self._pins[plan.fingerprint] = (seats, down), pins
        return {fingerprint: pins for fingerprint, (_, pins) in self._pins.items() if pins.concerned}


def _steering(family: Family, pins: Mapping[str, Pins], survey: Survey) -> Steering:
    turns = {pair: turn for each in pins.values() for pair, turn in each.turns[family].items()}
    return Steering(turns, gateways_for(family, survey) if turns else {})
