"""Evicts pods through the Eviction API, which honours disruption budgets and grace periods.

A Job must not count our eviction as a failure. So its finalizer is removed from the pod first, as a Job does with the
pods that it deletes itself. If the pod then stays, it gets the finalizer back, or its Job would never see it end. An
annotation marks the pod in between, so that the next leader does this too.
"""

import asyncio
import logging

from prometheus_client import Counter

from graphmap.cluster.budgets import Budgets, read_budget
from graphmap.cluster.pods import PodRecord
from graphmap_operator.cache import Cache, ManagedPod
from graphmap_operator.kube.api import ApiError, Json
from graphmap_operator.kube.backoff import Backoff
from graphmap_operator.kube.writer import Writer, pod_path
from graphmap_operator.names import UNTRACKED_ANNOTATION

log = logging.getLogger(__name__)

JOB_TRACKING = "batch.kubernetes.io/job-tracking"


class Evictor:
    def __init__(self, cache: Cache, writer: Writer) -> None:
        self._expectations, self._writer = cache.expectations, writer
        self._busy: set[str] = set()
        """The uids of the pods that are being evicted, or are getting their finalizer back."""
        for pod in cache.cluster.pods.managed.values():
            self._pod_changed(None, pod)
        cache.cluster.pods.on_managed.add(self._pod_changed)

    async def evict(self, pod: PodRecord, evicted: Counter) -> bool:
        """Returns whether the pod is going."""
        if pod.uid in self._busy:
            return False
        self._busy.add(pod.uid)
        expected, untracked = self._expectations.of(pod), False
        try:
            if isinstance(pod, ManagedPod) and not pod.restarts_always and pod.controller:
                await self._post(pod, dryRun=["All"])
                untracked = True
                await self._untrack(pod)
            await self._post(pod)
        except ApiError as error:
            if error.code != 404:
                log.warning("cannot evict %s: %s", pod.key, error)
            going = error.code == 404
        else:
            expected.evict()
            evicted.inc()
            going = True
        if untracked and not going:
            self._writer.start(self._track_again(pod))
        else:
            self._busy.discard(pod.uid)
        return going

    async def budgets_in(self, namespace: str) -> Budgets:
        """A dry run takes nothing from a budget, so only these can tell whether a last pod would follow the first."""
        path = f"/apis/policy/v1/namespaces/{namespace}/poddisruptionbudgets"
        return Budgets(map(read_budget, await self._writer.reader.list(path)))

    async def dry_run(self, pod: PodRecord) -> None:
        """Raises ApiError if the pod is there and may not be evicted."""
        try:
            await self._post(pod, dryRun=["All"])
        except ApiError as error:
            if error.code != 404:
                raise

    async def _post(self, pod: PodRecord, **options: object) -> None:
        eviction: Json = {"apiVersion": "policy/v1", "kind": "Eviction", "metadata": {"name": pod.name}}
        eviction["deleteOptions"] = {"preconditions": {"uid": pod.uid}, **options}
        await self._writer.to("evictions").create(f"{pod_path(pod.key)}/eviction", eviction)

    async def _untrack(self, pod: PodRecord) -> None:
        metadata = (await self._writer.reader.get(pod_path(pod.key)))["metadata"]
        if JOB_TRACKING in metadata.get("finalizers", ()):
            entry = f"/metadata/finalizers/{metadata['finalizers'].index(JOB_TRACKING)}"
            patch: list[Json] = [
                {"op": "test", "path": "/metadata/uid", "value": pod.uid},
                {"op": "test", "path": entry, "value": JOB_TRACKING},
                {"op": "remove", "path": entry},
                *([] if "annotations" in metadata else [{"op": "add", "path": "/metadata/annotations", "value": {}}]),
                {"op": "add", "path": f"/metadata/annotations/{UNTRACKED_ANNOTATION.replace('/', '~1')}", "value": ""},
            ]
            await self._writer.to("pods").patch(f"{pod_path(pod.key)}/status", patch)

    async def _track_again(self, pod: PodRecord) -> None:
        backoff = Backoff()
        while True:
            try:
                metadata = (await self._writer.reader.get(pod_path(pod.key)))["metadata"]
                if UNTRACKED_ANNOTATION in metadata.get("annotations", ()) and "deletionTimestamp" not in metadata:
                    finalizers = list(dict.fromkeys([*metadata.get("finalizers", ()), JOB_TRACKING]))
                    tracked = {"finalizers": finalizers, "annotations": {UNTRACKED_ANNOTATION: None}}
                    patch = {"metadata": {"resourceVersion": metadata["resourceVersion"], **tracked}}
                    await self._writer.to("pods").patch(f"{pod_path(pod.key)}/status", patch)
                break
            except ApiError as error:
                if error.code == 404:
                    break
                log.warning("cannot give %s its Job's finalizer back: %s", pod.key, error)
                await asyncio.sleep(backoff.pause(error.retry_after))
        self._busy.discard(pod.uid)

    def _pod_changed(self, _: ManagedPod | None, pod: ManagedPod | None) -> None:
        if pod and pod.untracked and not pod.terminating and pod.uid not in self._busy:
            self._busy.add(pod.uid)
            self._writer.start(self._track_again(pod))
