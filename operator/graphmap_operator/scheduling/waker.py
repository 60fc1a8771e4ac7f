"""Waking pods. kube-scheduler puts a declined pod aside until the pod changes, so waking takes a write.

That write nominates the planned node, which also spares kube-scheduler its scan of all nodes. In a large cluster that
is worth the write even for a pod that is awake, unless it has twins that can share one scan.
"""

import asyncio
import logging
from collections.abc import Sequence

from graphmap.spec.names import GROUP, SLOT_ANNOTATION
from graphmap_operator.extender.sheets import Sheet
from graphmap_operator.kube.api import ApiError, Json
from graphmap_operator.scheduling.cluster import Cluster
from graphmap_operator.scheduling.errands import Errand, Errands
from graphmap_operator.scheduling.members import Member
from graphmap_operator.scheduling.tracked import Tracked
from graphmap_operator.scheduling.twins import twinned
from graphmap_operator.scheduling.writer import Writer, pod_path

log = logging.getLogger(__name__)

WOKEN_ANNOTATION = f"{GROUP}/woken"
PATCHERS = 8
"""Pod patches under way at once. Few, so that Bindings and statuses do not queue behind them."""
CHEAP_SCAN_NODES = 1000
"""Up to this size, kube-scheduler's scan of all nodes costs less than the write that would spare it."""
FIRST_REMINDER, LAST_REMINDER = 5.0, 300.0
"""Seconds until a pod that kube-scheduler has put aside is woken again. The wait doubles from one to the other."""


class Waker:
    def __init__(self, cluster: Cluster, errands: Errands, writer: Writer) -> None:
        self._cluster, self._errands, self._writer = cluster, errands, writer
        self._patches: dict[str, tuple[Member, Json]] = {}
        self._queue: asyncio.Queue[str] = asyncio.Queue()
        self.paced = False
        """Whether kube-scheduler has been seen to call `pace`. Otherwise twins share nothing."""

    async def run(self) -> None:
        await asyncio.gather(*(self._send_patches() for _ in range(PATCHERS)))

    def blocked(self, graph: Tracked) -> Member | None:
        """A pod that has its node, but for which kube-scheduler has found none even after a reminder."""
        seats = graph.held.seats.items() if graph.held else ()
        stuck = (member for slot, member in seats if member.blocked and member.waiting and graph.node_for(slot))
        return next((member for member in stuck if self._errands.of(member).reminders), None)

    def attend(self, graph: Tracked | None, members: Sequence[Member], sheet: Sheet, now: float) -> float | None:
        """Make the pods' nominations, annotations and conditions agree with the plan. Returns when to look again."""
        reminders = []
        answered = graph is None or graph.question is None or graph.refusal is not None
        large = len(self._cluster.nodes) > CHEAP_SCAN_NODES
        sharing = twinned(self._cluster, graph) if graph and large and self.paced else ()
        for member in members:
            slot = graph.slots.get(member.pod.uid, "") if graph else ""
            if member.waiting:
                node = sheet.nodes[member.pod.uid]
                if graph is None or node or graph.firm is None:
                    reminders.append(self._wake(member, node, now, early=large and member.key not in sharing))
                if member.refusal and answered and not node and not (graph and graph.proposal):
                    self._correct(member, sheet.why_not(member.pod.labels), now)
            elif member.live and slot and slot != member.slot and not self._errands.of(member).binding:
                self._patch(member, {"metadata": {"annotations": {SLOT_ANNOTATION: slot}}})
        return min(filter(None, reminders), default=None)

    def _wake(self, member: Member, node: str | None, now: float, early: bool) -> float | None:
        """`early` is whether to nominate it even if it is awake."""
        errand = self._errands.of(member)
        untried = not (member.turned_down or errand.declined or member.nominated)
        if untried and not early:
            return None
        # A ruling ages, and only another call from kube-scheduler can renew it.
        awaited = member.turned_down and bool(node or errand.ruling is not None)
        if node != errand.told or (member.nominated and not node):
            errand.told, errand.told_at, errand.accepted = node, now, False
            errand.reminders = 0 if node else errand.reminders
        elif awaited and now >= _remind_at(errand):
            errand.told_at, errand.reminders = now, errand.reminders + 1
        else:
            return _remind_at(errand) if awaited else None
        self._nominate(member, node, now)
        return _remind_at(errand) if awaited else None

    def _correct(self, member: Member, reason: str, now: float) -> None:
        """Only kube-scheduler writes a pod's condition, and only when it has asked again."""
        errand = self._errands.of(member)
        if reason not in member.refusal and reason != errand.corrected:
            errand.corrected = reason
            self._nominate(member, None, now)

    def _nominate(self, member: Member, node: str | None, now: float) -> None:
        woken = {"annotations": {WOKEN_ANNOTATION: f"{now:.3f}"}} if member.nominated == (node or "") else {}
        self._patch(member, {"metadata": woken, "status": {"nominatedNodeName": node}})

    def _patch(self, member: Member, patch: Json) -> None:
        if member.key not in self._patches:
            self._queue.put_nowait(member.key)
        patch["metadata"]["uid"] = member.pod.uid
        self._patches[member.key] = member, patch

    async def _send_patches(self) -> None:
        while True:
            member, patch = self._patches.pop(await self._queue.get())
            current = self._cluster.members.get(member.key)
            if current is None or current.pod.uid != member.pod.uid:
                continue
            errand = self._errands.of(current)
            if "status" in patch and (errand.accepted or errand.binding or not current.waiting):
                continue
            try:
                await self._writer.to("pods").patch(f"{pod_path(member.key)}/status", patch)
            except ApiError as error:
                if error.code not in (404, 422):  # It has gone, or has been bound meanwhile.
                    log.warning("cannot patch pod %s: %s", member.key, error)
                    errand.told, errand.corrected = None, ""
                    asyncio.get_running_loop().call_later(FIRST_REMINDER, self._cluster.news.touch, member.graph_key)


def _remind_at(errand: Errand) -> float:
    return errand.told_at + min(FIRST_REMINDER * 2.0 ** min(errand.reminders, 10), LAST_REMINDER)
