"""The objects that graphs are inferred from: Jobs, Deployments and so on, and the Services that they call.

Only GraphMap's own sources are kept, as small records. A kind that has a CRD is watched only while that CRD exists.
"""

import asyncio
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from graphmap.cluster.selectors import Json as Manifest
from graphmap.errors import InvalidInput
from graphmap.infer import KINDS, ServiceRecord, Source, SourceKind, SourceRef, read_service, read_source
from graphmap.infer.adapters.common import FAILED, FINISHED
from graphmap.infer.kinds import JOB
from graphmap.infer.reading import names_graphmap
from graphmap.spec.names import GROUP
from graphmap_operator.cache.failed_indexes import failed_indexes
from graphmap_operator.cache.index import Index
from graphmap_operator.cache.pods import Pods
from graphmap_operator.handlers import Handlers
from graphmap_operator.kube.api import Api, ApiError, Json, key_of
from graphmap_operator.kube.watch import Watch

KIND_NAMED = {kind.name: kind for kind in KINDS}
SERVICE, TRAIN_JOB = "Service", "TrainJob"
SERVICE_KINDS = (SERVICE, "Deployment", "StatefulSet")


def origin_of(ref: SourceRef) -> SourceRef:
    """Returns what a source's graphs are kept under. A namespace's Deployments and StatefulSets share theirs."""
    if ref.kind in SERVICE_KINDS:
        return SourceRef(SERVICE, ref.namespace, "")
    return ref._replace(kind="JobSet") if ref.kind == TRAIN_JOB else ref


def origin_of_graph(graph: Json) -> SourceRef:
    owners = (each for each in graph["metadata"].get("ownerReferences", ()) if each["kind"] in KIND_NAMED)
    owner = next(owners, {"kind": SERVICE, "name": ""})
    return origin_of(SourceRef(owner["kind"], graph["metadata"]["namespace"], owner["name"]))


def owner_uid(graph: Manifest) -> str | None:
    return next((each["uid"] for each in graph["metadata"].get("ownerReferences", ())), None)


class Unreadable(NamedTuple):
    uid: str
    why: str


class Sources:
    def __init__(self, api: Api, pods: Pods) -> None:
        self._api, self._pods = api, pods
        self.on_change = Handlers[[SourceRef]]()
        """Handlers that are called when a source changes, or a Service does. A Service has the kind SERVICE."""
        self.on_listed = Handlers[[]]()
        self.failed_indexes: dict[str, frozenset[int]] = {}
        """By the uid of any Job: the indexes that have failed for good."""
        self.on_failed_index = Handlers[[str]]()
        self._failing: dict[SourceRef, str] = {}
        """The uids of those Jobs."""
        self.by_namespace = Index[str, SourceRef, Source | Unreadable]()
        self.services = Index[str, str, ServiceRecord]()
        self.listed: set[str] = set()
        """The kinds whose first list is complete. A kind that the cluster does not have counts as listed."""
        self._annotations = Index[str, SourceRef, Mapping[str, str]]()
        self._followed: dict[SourceKind, asyncio.Task[None]] = {}

    def get(self, ref: SourceRef) -> Source | Unreadable | None:
        return self.by_namespace.of(ref.namespace).get(ref)

    def annotations_of(self, train_job: SourceRef | None) -> Mapping[str, str]:
        """Returns a TrainJob's annotations. Nothing else is kept, because its graph is inferred from its JobSet."""
        return self._annotations.of(train_job.namespace).get(train_job, {}) if train_job else {}

    def ending_of(self, graph: Json) -> str | None:
        """Returns how an inferred graph's job ended: the failure, or "" for a success. None if it has not ended."""
        source = self.get(origin_of_graph(graph))
        if not isinstance(source, Source) or source.layout.idle not in (FINISHED, FAILED):
            return None
        if owner_uid(graph) != source.uid:
            return None
        return f"{source.ref.kind} {source.ref.name} {FAILED}" if source.layout.idle == FAILED else ""

    async def run(self) -> None:
        """Watches the sources and the Services until it is cancelled."""
        async with asyncio.TaskGroup() as self._tasks:
            services = Watch(self._api, "/api/v1/services", self._put_service, self._store_service)
            self._tasks.create_task(self._follow(SERVICE, services))
            for kind in KINDS:
                self._tasks.create_task(self._follow_crd(kind) if kind.custom else self._follow_kind(kind))

    async def fetch(self, ref: SourceRef) -> None:
        """Read a source directly, because one of its pods has come before the watch has shown it. Raises ApiError."""
        kind, before = KIND_NAMED[ref.kind], self.get(ref)
        try:
            item = await self._api.get(f"/apis/{kind.api_version}/namespaces/{ref.namespace}/{kind.plural}/{ref.name}")
        except ApiError as error:
            if error.code not in (403, 404):
                raise
        else:
            if self.get(ref) is before:  # Otherwise the watch may be ahead of this copy.
                self._put(kind, item)

    async def _follow_crd(self, kind: SourceKind) -> None:
        def changed(crd: Json) -> None:
            served = any(each["name"] == kind.version and each["served"] for each in crd["spec"]["versions"])
            conditions = {each["type"]: each["status"] for each in crd.get("status", {}).get("conditions") or ()}
            if not served:
                deleted("")
            elif kind not in self._followed and conditions.get("Established") == "True":
                self._followed[kind] = self._tasks.create_task(self._follow_kind(kind))

        def deleted(_: str) -> None:
            if task := self._followed.pop(kind, None):
                task.cancel()
                for ref in [ref for refs in self.by_namespace.values() for ref in refs if ref.kind == kind.name]:
                    self._store(ref, None)

        path, name = "/apis/apiextensions.k8s.io/v1/customresourcedefinitions", f"{kind.plural}.{kind.group}"
        watch = Watch(self._api, path, changed, deleted, fieldSelector=f"metadata.name={name}")
        self._tasks.create_task(watch.run())
        await watch.listed.wait()
        if kind not in self._followed:
            self._note_listed(kind.name)

    async def _follow_kind(self, kind: SourceKind) -> None:
        path = f"/apis/{kind.api_version}/{kind.plural}"
        await self._follow(kind.name, Watch(self._api, path, partial(self._put, kind), partial(self._remove, kind)))

    async def _follow(self, kind: str, watch: Watch) -> None:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(watch.run())
            await watch.listed.wait()
            self._note_listed(kind)

    def _note_listed(self, kind: str) -> None:
        self.listed.add(kind)
        self.on_listed()

    def _put(self, kind: SourceKind, item: Json) -> None:
        metadata = item["metadata"]
        ref = SourceRef(kind.name, metadata["namespace"], metadata["name"])
        if kind.name == TRAIN_JOB:
            ours = {key: text for key, text in metadata.get("annotations", {}).items() if key.startswith(f"{GROUP}/")}
            if self._annotations.put(ref.namespace, ref, ours or None):
                self.on_change(ref)
            return
        if kind is JOB:
            self._note_failed(ref, metadata["uid"], failed_indexes(item))
        item = item | {"kind": kind.name, "apiVersion": kind.api_version}
        try:
            # Admission may have given its pods our scheduler's name, although none of its templates has it.
            self._store(ref, read_source(item, everything=ref in self._pods.by_source and not names_graphmap(item)))
        except InvalidInput as error:
            self._store(ref, Unreadable(metadata["uid"], str(error)))

    def _remove(self, kind: SourceKind, key: str) -> None:
        ref = SourceRef(kind.name, *key.split("/"))
        self._annotations.put(ref.namespace, ref, None)
        self._note_failed(ref, "", frozenset())
        self._store(ref, None)

    def _note_failed(self, ref: SourceRef, uid: str, indexes: frozenset[int]) -> None:
        before = self.failed_indexes.pop(self._failing.pop(ref, ""), None)
        if indexes:
            self._failing[ref], self.failed_indexes[uid] = uid, indexes
            if indexes != before:
                self.on_failed_index(uid)

    def _store(self, ref: SourceRef, source: Source | Unreadable | None) -> None:
        if self.by_namespace.put(ref.namespace, ref, source):
            self.on_change(ref)

    def _put_service(self, item: Json) -> None:
        self._store_service(key_of(item), read_service(item))

    def _store_service(self, key: str, service: ServiceRecord | None = None) -> None:
        namespace, _, name = key.partition("/")
        if self.services.put(namespace, name, service):
            self.on_change(SourceRef(SERVICE, namespace, name))
