"""Storing graphs' statuses: at most one write a graph is under way, and always of the newest wish."""

import contextlib
import logging
import time
from dataclasses import dataclass

from graphmap.spec.names import WORKLOAD_GRAPHS
from graphmap.spec.status import Condition, WorkloadGraphStatus
from graphmap_operator.kube.api import ApiError, Json
from graphmap_operator.scheduling.cluster import Cluster
from graphmap_operator.scheduling.report import differs_in_figures_only
from graphmap_operator.scheduling.tracked import Tracked
from graphmap_operator.scheduling.verdicts import PLACED, Reason, Verdict
from graphmap_operator.scheduling.writer import Writer, path_of

log = logging.getLogger(__name__)

SETTLE_SECONDS = 1.0
"""A change of figures alone is written once they have stood for this long. The count of bound pods moves with each."""
REFUSAL_SECONDS = 15.0
"""Between writes that only renew a refusal's figures, which in a busy cluster never stand."""
RETRY_SECONDS = 1.0


@dataclass
class _Writes:
    busy: bool = False
    last: float = 0.0
    not_before: float = 0.0
    wish: WorkloadGraphStatus | None = None
    wished_since: float = 0.0
    answered: tuple[WorkloadGraphStatus, Json] | None = None
    """What we last sent and what came back. They differ if the installed CRD is older than we are."""


class Statuses:
    def __init__(self, cluster: Cluster, writer: Writer) -> None:
        self._cluster, self._writer = cluster, writer
        self._writes: dict[str, _Writes] = {}

    def store(self, graph: Tracked, status: WorkloadGraphStatus, now: float) -> float | None:
        """Start writing it, or say when to ask again."""
        writes = self._writes.setdefault(graph.uid, _Writes())
        if writes.busy or status == graph.status or writes.answered == (status, graph.item):
            return None
        if status != writes.wish:
            writes.wish, writes.wished_since = status, now
        due = writes.not_before
        if differs_in_figures_only(graph.status, status):
            renewal = graph.refusal and status.bound == graph.status.bound
            due = max(due, writes.last + REFUSAL_SECONDS if renewal else writes.wished_since + SETTLE_SECONDS)
        if due > now:
            return due
        writes.busy = True
        self._writer.start(self._write(graph, graph.item, status, writes))
        return None

    def forget(self, graph: Tracked) -> None:
        self._writes.pop(graph.uid, None)

    async def _write(self, graph: Tracked, item: Json, status: WorkloadGraphStatus, writes: _Writes) -> None:
        before = graph.status
        try:
            stored = await self._writer.replace_status(WORKLOAD_GRAPHS, item, status.to_json())
        except ApiError as error:
            await self._recover(graph, item, error, writes)
        else:
            writes.last, writes.answered = time.time(), (status, stored)
            self._cluster.graphs.seen(stored)
            self._announce(graph, before, status)
        finally:
            writes.busy = False
            self._cluster.news.touch(graph.key)

    async def _recover(self, graph: Tracked, item: Json, error: ApiError, writes: _Writes) -> None:
        """A proposal stays on the books for as long as it may have been stored, or may yet be."""
        if error.code == 409:
            with contextlib.suppress(ApiError):
                self._cluster.graphs.seen(await self._writer.reader.get(path_of(WORKLOAD_GRAPHS, item)))
                return
        writes.not_before = time.time() + RETRY_SECONDS
        if error.code != 404:
            log.warning("cannot write the status of %s: %s", graph.key, error)
        if (
            graph.proposal
            and graph.proposal.placement
            and (error.code in (400, 403, 413, 422) or "too large" in str(error))
        ):
            graph.fail(Verdict(Reason.FAILED, f"its placement cannot be stored: {error}"))

    def _announce(self, graph: Tracked, before: WorkloadGraphStatus, after: WorkloadGraphStatus) -> None:
        for new in after.conditions:
            old = before.condition(new.type)
            if (old is None or old.reason != new.reason) and _is_remarkable(new):
                log.info("%s: %s=%s %s: %s", graph.key, new.type, new.status, new.reason, new.message)
                self._writer.start(self._writer.announce(graph.item, new.reason, new.message, new.status == "False"))


def _is_remarkable(condition: Condition) -> bool:
    """Every pinned workload waits a moment for its pods' addresses and for the agents."""
    passing = condition.reason in ("Unconfirmed", "NoPodAddress")
    return condition.type == PLACED or (condition.status == "False" and not passing)
