"""Keeps the inferred graphs in step with their sources.

A source that is suspended has no graph. Nor has one that cannot be understood: that gets an Event, and its pods are
scheduled singly. A job that has run keeps its graphs until it is deleted. What a source asks for that GraphMap does
not follow gets an Event too.
"""

import asyncio
import logging
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from graphmap.cluster.selectors import Json as Manifest
from graphmap.errors import InvalidInput
from graphmap.infer import Source, SourceRef, job_graphs, service_graphs
from graphmap.infer.jobs import with_annotations
from graphmap.infer.kinds import api_kind
from graphmap.infer.pod_groups import GroupPod, group_graphs, under_pod_groups
from graphmap.infer.remarks import remarks_on, remarks_on_group, why_it_waits
from graphmap.spec.conditions import Condition, Reason
from graphmap.spec.names import POD_GROUP_LABEL
from graphmap.spec.status import Phase
from graphmap_operator.cache import Cache, ManagedPod
from graphmap_operator.cache.index import Index
from graphmap_operator.cache.sources import (
    KIND_NAMED,
    POD_GROUP,
    SERVICE,
    SERVICE_KINDS,
    TRAIN_JOB,
    Unreadable,
    origin_of,
)
from graphmap_operator.controllers.inferred_store import InferredGraphs
from graphmap_operator.controllers.volcano import let_in
from graphmap_operator.handlers import Handlers
from graphmap_operator.kube.api import ApiError, key_of
from graphmap_operator.kube.backoff import Backoff
from graphmap_operator.kube.writer import Writer
from graphmap_operator.tasks import in_thread
from graphmap_operator.work_queue import WorkQueue

log = logging.getLogger(__name__)

NOT_INFERRED = "NotInferred"
WORKERS = 8
RETRY_SECONDS, REFUSED_SECONDS = 1.0, 30.0
"""The pause before a write is tried again: after a conflict, and after the API server has refused it."""
SERVICES_PAUSE_SECONDS = 0.2
"""How long changes to Deployments and Services are gathered, so that a whole application makes one edit of a graph."""


class _Report(NamedTuple):
    """What an object is told in Events."""

    api_version: str
    uid: str
    remarks: Sequence[Condition]


class InferredGraphController:
    def __init__(self, cache: Cache, writer: Writer) -> None:
        self._cluster = cluster = cache.cluster
        self._sources, self._stale, self._writer = cache.sources, cache.stale, writer
        self.on_settled = Handlers[[]]()
        """Called when `is_expected` may have become false for some pods."""
        self._queue = WorkQueue[SourceRef]()
        """The origins to reconcile. An origin is a job, a PodGroup, or a namespace that has services."""
        self._unsettled: set[SourceRef] = set()
        """The keys that are being reconciled, or are to be tried again shortly."""
        self._running: set[SourceRef] = set()
        self._backoff = Backoff()
        self._to_fetch = Index[SourceRef, SourceRef, bool]()
        self._graphs = InferredGraphs(cluster.graphs, writer)
        self._versions = Index[str, str, object]()
        self._reported = Index[SourceRef, SourceRef, _Report]()
        self._sources.on_change.add(lambda ref: self._queue.add(origin_of(ref)))
        self._sources.on_listed.add(self._queue.wake)
        cluster.on_graph.add(self._graph_changed)
        cluster.pods.on_managed.add(self._pod_changed)

    def is_expected(self, pod: ManagedPod) -> bool:
        """Whether a pod that has no graph should wait for one."""
        if pod.source is None:
            return False
        key, source = origin_of(pod.source), self._sources.get(pod.source)
        if isinstance(source, Source) and not source.active:  # The pod is about to be deleted, or the source resumed.
            return True
        return key in self._queue.keys or key in self._unsettled

    def why_it_waits(self, pod: ManagedPod) -> str:
        """Says why a pod that has no graph must not be scheduled alone. Empty if it may."""
        return why_it_waits(pod, self._sources.pod_group(pod.namespace, pod.labels.get(POD_GROUP_LABEL, "")))

    async def run(self) -> None:
        """Reconciles the inferred graphs until it is cancelled."""
        for graph_key in self._cluster.graphs.objects:
            self._graph_changed(graph_key)
        for pod in self._cluster.pods.managed.values():
            self._pod_changed(None, pod)
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._sources.run())
            while True:
                await self._queue.wait()
                ready = [key for key in self._queue.keys if key not in self._running and self._is_listed(key)]
                for key in ready[: WORKERS - len(self._running)]:
                    self._running.add(key)
                    tasks.create_task(self._work(key))

    def _is_listed(self, key: SourceRef) -> bool:
        """Whether the origin's kinds are listed. Until then, a source may exist although the cache lacks it."""
        kinds = SERVICE_KINDS if key.kind == SERVICE else (key.kind, TRAIN_JOB) if key.kind == "JobSet" else (key.kind,)
        naming = (origin_of(ref) for ref in self._sources.naming_groups.of(key.namespace))
        return self._sources.listed.issuperset(kinds) and (POD_GROUP in self._sources.listed or key not in naming)

    async def _work(self, key: SourceRef) -> None:
        if key.kind == SERVICE:
            await asyncio.sleep(SERVICES_PAUSE_SECONDS)
        self._queue.take(key)
        self._unsettled.add(key)
        try:
            await self._reconcile(key)
            self._unsettled.discard(key)
        except ApiError as error:
            if not (conflict := error.code in (404, 409)):
                log.warning("cannot write the graphs inferred from %s: %s", key, error)
            self._queue.add_after(key, RETRY_SECONDS if conflict else self._backoff.pause(error.retry_after))
        except Exception:
            log.exception("cannot infer graphs from %s", key)
            self._unsettled.discard(key)
        self._running.discard(key)
        self._queue.wake()
        self.on_settled()

    async def _reconcile(self, key: SourceRef) -> None:
        for ref in list(self._to_fetch.of(key)):
            await self._sources.fetch(ref)
            self._to_fetch.put(key, ref, None)
        if key.kind == POD_GROUP:
            await self._reconcile_group(key)
            return
        found = self._sources_of(key)
        reports = {ref: _not_inferred(ref, *each) for ref, each in found.items() if isinstance(each, Unreadable)}
        sources = [
            self._as_asked(each) for each in found.values() if isinstance(each, Source) and self._needs_graph(each)
        ]
        try:
            await self._write(key, await self._infer(key, sources))
            peers = (
                {*self._sources.services.of(key.namespace), *(ref.name for ref in found)} if key.kind == SERVICE else ()
            )
            reports |= {each.ref: _Report(each.api_version, each.uid, remarks_on(each, peers)) for each in sources}
        except (InvalidInput, ApiError) as error:
            await self._give_up(key, error)
            reports |= {source.ref: _not_inferred(source.ref, source.uid, str(error)) for source in sources}
        self._report(key, reports)
        for source in (each for each in found.values() if isinstance(each, Source) and each.active):
            await let_in(
                self._writer,
                (each for each in self._sources.pod_groups_of(source).values() if each.owner == source.ref),
            )

    async def _reconcile_group(self, key: SourceRef) -> None:
        """A group's graph is kept while it has some pods, even if they have become too few."""
        group, own = self._sources.pod_group(key.namespace, key.name), self._graphs.of(key)
        named = self._cluster.pods.labelled(key.namespace, POD_GROUP_LABEL, key.name)
        pods = [pod for pod in named if not (pod.terminating or pod.gated or pod.phase == "Failed")]
        if group is None or not named:
            await self._write(key, [])
            self._report(key, {})
            return
        if any(self.is_expected(pod) for pod in pods if not pod.graph_key):  # Its owner's graph may yet take it.
            self._queue.add_after(key, SERVICES_PAUSE_SECONDS)
            return
        members = [GroupPod(pod.labels, pod.annotations, pod.workload not in (None, *own)) for pod in pods]
        remarks = remarks_on_group(group)
        try:
            graphs = group_graphs(group, members, self._sources.naming_groups.of(key.namespace).values())
            if pods and graphs is not None:
                await self._write(key, graphs)
        except (InvalidInput, ApiError) as error:
            await self._give_up(key, error)
            remarks.append(Condition(NOT_INFERRED, f"GraphMap infers no graph from it, so its pods wait: {error}"))
        self._report(key, {key: _Report(group.api_version, group.uid, remarks)})

    async def _give_up(self, key: SourceRef, error: InvalidInput | ApiError) -> None:
        """Handles a graph that cannot be made or stored. Raises the error again if another try may succeed at once."""
        if isinstance(error, InvalidInput):
            await self._write(key, [])
        elif error.code in (400, 403, 413, 422):
            self._queue.add_after(key, REFUSED_SECONDS)
        else:
            raise error

    def _as_asked(self, source: Source) -> Source:
        """Returns a source with what its TrainJob and its PodGroups ask."""
        source = with_annotations(source, self._sources.annotations_of(source.parent))
        naming = self._sources.naming_groups.of(source.ref.namespace).values()
        return under_pod_groups(source, self._sources.pod_groups_of(source), naming)

    def _sources_of(self, key: SourceRef) -> dict[SourceRef, Source | Unreadable]:
        known = self._sources.by_namespace.of(key.namespace)
        refs = [ref for ref in known if ref.kind in SERVICE_KINDS] if key.kind == SERVICE else [key]
        return {ref: known[ref] for ref in refs if ref in known}

    def _needs_graph(self, source: Source) -> bool:
        """Whether the source is active and has pods that no written graph selects."""
        selectors, namespace = self._cluster.pods.selectors, source.ref.namespace
        written = (selectors.membership(namespace, labels, written_only=True) for labels in source.pod_labels)
        return source.active and not all(written)

    async def _infer(self, key: SourceRef, sources: list[Source]) -> Sequence[Manifest]:
        if not sources:
            return []
        if key.kind != SERVICE:
            return job_graphs(sources[0])
        before = {name: [c["name"] for c in item["spec"]["components"]] for name, item in self._graphs.of(key).items()}
        services = list(self._sources.services.of(key.namespace).values())
        return await in_thread(service_graphs, key.namespace, sources, services, before)

    async def _write(self, key: SourceRef, graphs: Sequence[Manifest]) -> None:
        for item in await self._graphs.apply(key, graphs):
            status = item.get("status", {})
            has_run = "placement" in status or status.get("phase") == Phase.FINISHED
            if has_run and self._sources.ending_of(item) is not None:
                self._stale.add(key_of(item))
            else:
                await self._graphs.delete(item)

    def _report(self, key: SourceRef, reports: Mapping[SourceRef, _Report]) -> None:
        """Posts an Event for each remark that its object has not been told."""
        for ref in {*reports, *self._reported.of(key)}:
            before, report = self._reported.of(key).get(ref), reports.get(ref)
            self._reported.put(key, ref, report if report and report.remarks else None)
            if report is None:
                continue
            metadata = {"namespace": ref.namespace, "name": ref.name, "uid": report.uid}
            source = {"apiVersion": report.api_version, "kind": api_kind(ref), "metadata": metadata}
            told = before.remarks if before and before.uid == report.uid else ()
            for reason, message, _ in (each for each in report.remarks if each not in told):
                log.info("%s: %s", ref, message)
                self._writer.start(self._writer.post_event(source, reason, message, reason != Reason.NOT_A_GANG))

    def _graph_changed(self, graph_key: str) -> None:
        item, before = self._cluster.graphs.objects.get(graph_key), self._graphs.origins.get(graph_key)
        self._graphs.refresh(graph_key)
        after, (namespace, _, name) = self._graphs.origins.get(graph_key), graph_key.partition("/")
        version = item and (item["metadata"]["uid"], item["metadata"]["generation"], after)
        if not self._versions.put(namespace, name, version):
            return  # Only its status has changed.
        for key in filter(None, (before, after)):
            self._queue.add(key)
        if after is None and (item or before is None):  # A written graph may take a source's pods, or give them up.
            for ref in self._sources.by_namespace.of(namespace):
                self._queue.add(origin_of(ref))

    def _pod_changed(self, old: ManagedPod | None, new: ManagedPod | None) -> None:
        """Fetches the source of a new pod that has no graph. The watch may not have shown that source, or its edit.

        A PodGroup's graph depends on its pods, so that is looked at again too.
        """
        if new and new.source and new.waiting and not new.graph_key and not (old and old.waiting):
            key, source = origin_of(new.source), self._sources.get(new.source)
            if source is None or (key.kind != SERVICE and self._graphs.of(key)):
                self._to_fetch.put(key, new.source, True)
                self._queue.add(key)
        if len({pod and (pod.workload, pod.terminating, pod.gated, *pod.labels.items()) for pod in (old, new)}) > 1:
            for pod in (pod for pod in (old, new) if pod and POD_GROUP_LABEL in pod.labels):
                self._queue.add(SourceRef(POD_GROUP, pod.namespace, pod.labels[POD_GROUP_LABEL]))


def _not_inferred(ref: SourceRef, uid: str, why: str) -> _Report:
    message = f"GraphMap infers no graph from it, and schedules its pods singly: {why}"
    return _Report(KIND_NAMED[ref.kind].api_version, uid, [Condition(NOT_INFERRED, message)])
