"""Keeps the inferred graphs in step with their sources.

A source that is suspended has no graph. Nor has one that cannot be understood: that gets an Event, and its pods are
scheduled singly. A job that has run keeps its graphs until it is deleted.
"""

import asyncio
import logging
from collections.abc import Sequence

from graphmap.cluster.selectors import Json as Manifest
from graphmap.errors import InvalidInput
from graphmap.infer import Source, SourceRef, job_graphs, service_graphs
from graphmap.spec.status import Phase
from graphmap_operator.cache import Cache, ManagedPod
from graphmap_operator.cache.index import Index
from graphmap_operator.cache.sources import KIND_NAMED, SERVICE, SERVICE_KINDS, TRAIN_JOB, Unreadable, origin_of
from graphmap_operator.controllers.inferred_store import InferredGraphs
from graphmap_operator.handlers import Handlers
from graphmap_operator.kube.api import ApiError, key_of
from graphmap_operator.kube.backoff import Backoff
from graphmap_operator.kube.writer import Writer
from graphmap_operator.tasks import in_thread
from graphmap_operator.work_queue import WorkQueue

log = logging.getLogger(__name__)

WORKERS = 8
RETRY_SECONDS, REFUSED_SECONDS = 1.0, 30.0
"""The pause before a write is tried again: after a conflict, and after the API server has refused it."""
SERVICES_PAUSE_SECONDS = 0.2
"""How long changes to Deployments and Services are gathered, so that a whole application makes one edit of a graph."""


class InferredGraphController:
    def __init__(self, cache: Cache, writer: Writer) -> None:
        self._cluster = cluster = cache.cluster
        self._sources, self._stale, self._writer = cache.sources, cache.stale, writer
        self.on_settled = Handlers[[]]()
        """Called when `is_expected` may have become false for some pods."""
        self._queue = WorkQueue[SourceRef]()
        """The origins to reconcile. An origin is a job, or a namespace that has services."""
        self._unsettled: set[SourceRef] = set()
        """The keys that are being reconciled, or are to be tried again shortly."""
        self._running: set[SourceRef] = set()
        self._backoff = Backoff()
        self._to_fetch = Index[SourceRef, SourceRef, bool]()
        self._graphs = InferredGraphs(cluster.graphs, writer)
        self._versions = Index[str, str, object]()
        self._reported = Index[SourceRef, SourceRef, Unreadable]()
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
        return self._sources.listed.issuperset(kinds)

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
        found = self._sources_of(key)
        problems = {ref: each for ref, each in found.items() if isinstance(each, Unreadable)}
        sources = [each for each in found.values() if isinstance(each, Source) and self._needs_graph(each)]
        try:
            await self._write(key, await self._infer(key, sources))
        except (InvalidInput, ApiError) as error:
            if isinstance(error, ApiError) and error.code not in (400, 403, 413, 422):
                raise
            problems |= {source.ref: Unreadable(source.uid, str(error)) for source in sources}
            if isinstance(error, ApiError):
                self._queue.add_after(key, REFUSED_SECONDS)
            else:
                await self._write(key, [])
        for ref in {*problems, *self._reported.of(key)}:
            if self._reported.put(key, ref, problems.get(ref)) and ref in problems:
                self._writer.start(self._report(ref, problems[ref]))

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
            return job_graphs(sources[0], self._sources.annotations_of(sources[0].parent))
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

    async def _report(self, ref: SourceRef, problem: Unreadable) -> None:
        message = f"GraphMap infers no graph from it, and schedules its pods singly: {problem.why}"
        log.info("%s: %s", ref, message)
        metadata = {"namespace": ref.namespace, "name": ref.name, "uid": problem.uid}
        source = {"apiVersion": KIND_NAMED[ref.kind].api_version, "kind": ref.kind, "metadata": metadata}
        await self._writer.post_event(source, "NotInferred", message, warning=True)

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
        """Fetches the source of a new pod that has no graph. The watch may not have shown that source, or its edit."""
        if new and new.source and new.waiting and not new.graph_key and not (old and old.waiting):
            key, source = origin_of(new.source), self._sources.get(new.source)
            if source is None or (key.kind != SERVICE and self._graphs.of(key)):
                self._to_fetch.put(key, new.source, True)
                self._queue.add(key)
