"""What the leader remembers of one WorkloadGraph. A restart loses only clocks and hints: the rest is in the status."""

from __future__ import annotations

import math
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime

from graphmap.errors import InvalidInput
from graphmap.model.loads import Loads
from graphmap.spec.placement import read_status
from graphmap.spec.status import Placement, WorkloadGraphStatus
from graphmap.spec.workload import WorkloadGraphSpec
from graphmap_operator.kube.api import Json
from graphmap_operator.kube.mirror import version_of
from graphmap_operator.scheduling.booking import Booking
from graphmap_operator.scheduling.queue import Rank
from graphmap_operator.scheduling.review import Draft
from graphmap_operator.scheduling.verdicts import Verdict

RETRY_SECONDS = 60.0


@dataclass
class LastTry:
    """The solver's last answer, and what it was an answer to."""

    asked: object = None
    generation: int = 0
    freed: int = -1
    """The books' count of releases at the time."""
    refusal: Verdict | None = None
    hopeless: bool = False
    seconds: float = 0.0
    not_before: float = 0.0


@dataclass
class Claim:
    loads: Loads | None = None
    renew_at: float = 0.0
    began: float = math.inf


@dataclass(eq=False)
class Tracked:
    key: str
    uid: str
    created: float
    first_version: int
    item: Json = field(default_factory=dict)
    generation: int = 0
    spec: WorkloadGraphSpec | None = None
    fault: str = ""
    """Why there is no spec."""
    status: WorkloadGraphStatus = field(default_factory=WorkloadGraphStatus)

    booking: Booking = field(default_factory=Booking)
    """Of the stored placement."""
    proposal: Booking | None = None
    """Decided and on the books, but not yet known to be stored."""
    whole: bool = False
    ending: Verdict | None = None
    """Why it let go of its last placement, until it is planned again."""
    resting: bool = False
    """Whether it let go because kube-scheduler had no node at all for a pod."""
    waiting_since: datetime | None = None
    priority: int = 0

    held: Draft | None = None
    edit: Draft | None = None
    question: object = None
    """What the solver should be asked; None if nothing."""
    firm: Mapping[str, str] | None = None
    """While a revision or an eviction runs: the slots that it leaves alone."""
    tried: LastTry = field(default_factory=LastTry)
    claim: Claim = field(default_factory=Claim)

    slots: dict[str, str] = field(default_factory=dict)
    """By pod uid."""
    empty_since: dict[str, float] = field(default_factory=dict)
    stuck_since: tuple[float, int] | None = None
    """With the number of pods that were bound then."""

    @classmethod
    def of(cls, key: str, item: Json) -> Tracked:
        metadata = item["metadata"]
        created = datetime.fromisoformat(metadata["creationTimestamp"]).timestamp()
        graph = cls(key, metadata["uid"], created, version_of(item))
        graph.observe(item)
        graph.waiting_since = graph.status.waiting_since
        if graph.status.placement is None:
            graph.ending = Verdict.ending_in(graph.status, graph.generation)
        return graph

    def observe(self, item: Json) -> None:
        if item is self.item:
            return
        self.item, before = item, self.status.placement
        if item["metadata"]["generation"] != self.generation:
            self.generation, self.ending = item["metadata"]["generation"], None
            try:
                self.spec, self.fault = WorkloadGraphSpec.parse(item.get("spec")), ""
            except InvalidInput as error:
                self.spec, self.fault = None, str(error)
        self.status = read_status(item)
        if self.proposal and self.proposal.placement == self.status.placement:
            self.booking, self.proposal = self.proposal, None
        elif self.status.placement != before:
            self.proposal = None  # Somebody else has written: a leader before us, or a restore.
        if self.status.placement == self.booking.placement:  # One copy, which then compares equal at a glance.
            self.status = self.status.model_copy(update={"placement": self.booking.placement})
        self.whole = self.placement is not None and (self.whole or self.status.whole)

    @property
    def namespace(self) -> str:
        return self.key.partition("/")[0]

    @property
    def name(self) -> str:
        return self.key.partition("/")[2]

    @property
    def placement(self) -> Placement | None:
        """The one that we have decided on, stored or not."""
        return self.proposal.placement if self.proposal else self.status.placement

    @property
    def is_booked(self) -> bool:
        return self.booking.placement == self.status.placement

    @property
    def run(self) -> str:
        return f"{self.uid}/{self.placement.placed_at.timestamp():.0f}" if self.placement else ""

    @property
    def rank(self) -> Rank:
        since = self.waiting_since.timestamp() if self.waiting_since else self.created
        return Rank(-self.priority, since, self.first_version, self.key)

    @property
    def refusal(self) -> Verdict | None:
        return self.tried.refusal if self.tried.generation == self.generation else None

    def propose(self, booking: Booking) -> None:
        if booking.placement != self.status.placement:
            self.proposal = booking
        self.whole &= booking.placement is not None

    def let_go(self, why: Verdict, now: float) -> None:
        """Give up the placement, and the place in the queue."""
        self.propose(Booking())
        self.ending, self.waiting_since = why, datetime.fromtimestamp(int(now), UTC)
        self.slots, self.empty_since, self.tried = {}, {}, LastTry()

    def fail(self, why: Verdict) -> None:
        """For faults that are not the cluster's. It holds nothing new, claims nothing, and is tried again later."""
        self.proposal = None
        self.tried = LastTry(None, self.generation, refusal=why, hopeless=True, not_before=time.time() + RETRY_SECONDS)

    def node_for(self, slot: str) -> str | None:
        """Where the slot's pod may be bound now: only ever where the *stored* placement says."""
        draft, stored, firm = self.held, self.status.placement, self.firm
        if draft is None or stored is None or (draft.gang and not self.whole):
            return None
        node = draft.reserved.get(slot)
        return node if node == stored.pods.get(slot) and (firm is None or slot in firm) else None

    def node_of(self, uid: str) -> str | None:
        """The same for a pod, once it has been seated."""
        return self.node_for(self.slots.get(uid, ""))
