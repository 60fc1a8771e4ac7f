"""The objects that graphs are inferred from: Jobs, Deployments and so on, and the Services that they call.

Only GraphMap's own sources are kept, as small records. A kind that has a CRD is watched only while that CRD exists.
"""

import asyncio
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from graphmap.cluster.selectors import Json as Manifest
from graphmap.cluster.services import ServiceRecord, Services, read_service
from graphmap.errors import InvalidInput
from graphmap.infer import KINDS, Source, SourceKind, SourceRef, kinds, read_source
from graphmap.infer.adapters.common import FAILED, FINISHED
from graphmap.infer.adapters.pod_group import PodGroup, read_pod_group
from graphmap.infer.annotations import read_annotations
from graphmap.infer.kinds import JOB, POD_GROUPS, kind_of
from graphmap.infer.pod_groups import groups_named_by
from graphmap.infer.reading import names_graphmap
from graphmap.spec.fields import Field
from graphmap_operator.cache.failed_indexes import failed_indexes
from graphmap_operator.cache.index import Index
from graphmap_operator.cache.pods import Pods
from graphmap_operator.handlers import Handlers
from graphmap_operator.kube.api import Api, ApiError, Json, key_of
from graphmap_operator.kube.optional import OptionalWatch
from graphmap_operator.kube.watch import Watch

KIND_NAMED = {kind.title: kind for kind in KINDS if kind not in POD_GROUPS}
SERVICE, TRAIN_JOB, POD_GROUP = "Service", "TrainJob", "PodGroup"
SERVICE_KINDS = (SERVICE, "Deployment", "StatefulSet")


def origin_of(ref: SourceRef) -> SourceRef:
    """Returns what a source's graphs are kept under. A namespace's Deployments and StatefulSets share theirs."""
    if ref.kind in SERVICE_KINDS:
        return SourceRef(SERVICE, ref.namespace, "")
    return ref._replace(kind="JobSet") if ref.kind == TRAIN_JOB else ref


def origin_of_graph(graph: Json) -> SourceRef:
    owners = (
        (kind.title, each["name"]) for each in graph["metadata"].get("ownerReferences", ()) if (kind := kind_of(each))
    )
    kind_name, name = next(owners, (SERVICE, ""))
    return origin_of(SourceRef(kind_name, graph["metadata"]["namespace"], name))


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
        self._index: Services | None = None
        self.naming_groups = Index[str, SourceRef, Source]()
        """By namespace: the sources whose templates name a PodGroup."""
        self._pod_groups = Index[SourceRef, SourceKind, PodGroup]()
        self._owned_groups = Index[SourceRef, SourceRef, bool]()
        """The PodGroups that each source's controller has made."""
        self._unlisted_groups = set(POD_GROUPS)
        self.listed: set[str] = set()
        """The kinds whose first list is complete. A kind that the cluster does not have counts as listed."""
        self._annotations = Index[str, SourceRef, Mapping[str, str]]()
        self._followed: dict[SourceKind, asyncio.Task[None]] = {}

    def get(self, ref: SourceRef) -> Source | Unreadable | None:
        return self.by_namespace.of(ref.namespace).get(ref)

    def service_index(self) -> Services:
        """Returns all namespaces' Services, in a form that a thread may read."""
        if self._index is None:
            sources = (each for own in self.by_namespace.values() for each in own.values() if isinstance(each, Source))
            hosts = {each.owner: each.layout.hosts for each in sources if each.layout.hosts}
            self._index = Services((each for own in self.services.values() for each in own.values()), hosts)
        return self._index

    def pod_group(self, namespace: str, name: str) -> PodGroup | None:
        """Returns the PodGroup of that name. If several kinds have one, the first kind counts."""
        found = self._pod_groups.of(SourceRef(POD_GROUP, namespace, name))
        return next((found[kind] for kind in POD_GROUPS if kind in found), None)

    def pod_groups_of(self, source: Source) -> dict[str, PodGroup]:
        """Returns the PodGroups that a source names or owns, by name."""
        names = groups_named_by(source) | {ref.name for ref in self._owned_groups.of(source.ref)}
        return {name: group for name in names if (group := self.pod_group(source.ref.namespace, name))}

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
            self._tasks.create_task(self._follow(kinds.SERVICE, services))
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
                refs = [*self._pod_groups, *(ref for refs in self.by_namespace.values() for ref in refs)]
                for ref in (ref for ref in refs if ref.kind == kind.title):
                    self._remove(kind, f"{ref.namespace}/{ref.name}")

        path, name = "/apis/apiextensions.k8s.io/v1/customresourcedefinitions", f"{kind.plural}.{kind.group}"
        watch = Watch(self._api, path, changed, deleted, fieldSelector=f"metadata.name={name}")
        self._tasks.create_task(watch.run())
        await watch.listed.wait()
        if kind not in self._followed:
            self._note_listed(kind)

    async def _follow_kind(self, kind: SourceKind) -> None:
        """Kubernetes serves its own PodGroups only behind a feature gate."""
        path, watch = f"/apis/{kind.api_version}/{kind.plural}", OptionalWatch if kind is kinds.POD_GROUP else Watch
        await self._follow(kind, watch(self._api, path, partial(self._put, kind), partial(self._remove, kind)))

    async def _follow(self, kind: SourceKind, watch: Watch) -> None:
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(watch.run())
            await watch.listed.wait()
            self._note_listed(kind)

    def _note_listed(self, kind: SourceKind) -> None:
        self._unlisted_groups.discard(kind)
        if kind not in POD_GROUPS or not self._unlisted_groups:
            self.listed.add(kind.title)
        self.on_listed()

    def _put(self, kind: SourceKind, item: Json) -> None:
        metadata = item["metadata"]
        ref = SourceRef(kind.title, metadata["namespace"], metadata["name"])
        if kind in POD_GROUPS:
            self._store_group(kind, ref, read_pod_group(kind, item))
            return
        if kind.name == TRAIN_JOB:
            ours = read_annotations(Field(metadata))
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
        ref = SourceRef(kind.title, *key.split("/"))
        self._store_group(kind, ref, None)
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
        before = self.naming_groups.of(ref.namespace).get(ref)
        naming = source if isinstance(source, Source) and groups_named_by(source) else None
        self.naming_groups.put(ref.namespace, ref, naming)
        if self.by_namespace.put(ref.namespace, ref, source):
            self._index = None if ref.kind in SERVICE_KINDS else self._index
            self.on_change(ref)
            for name in {name for each in (before, naming) if each for name in groups_named_by(each)}:
                self._group_changed(SourceRef(POD_GROUP, ref.namespace, name))

    def _store_group(self, kind: SourceKind, ref: SourceRef, group: PodGroup | None) -> None:
        before = self._pod_groups.of(ref).get(kind)
        if self._pod_groups.put(ref, kind, group):
            for each, owns in ((before, None), (group, True)):
                if each and each.owner:
                    self._owned_groups.put(each.owner, ref, owns)
                    if self.get(each.owner):
                        self.on_change(each.owner)
            self._group_changed(ref)

    def _group_changed(self, ref: SourceRef) -> None:
        """Whether a job keeps its own graph depends on the group, and on which other sources name it."""
        self.on_change(ref)
        for source in self.naming_groups.of(ref.namespace).values():
            if ref.name in groups_named_by(source):
                self.on_change(source.ref)

    def _put_service(self, item: Json) -> None:
        self._store_service(key_of(item), read_service(item))

    def _store_service(self, key: str, service: ServiceRecord | None = None) -> None:
        namespace, _, name = key.partition("/")
        if self.services.put(namespace, name, service):
            self._index = None
            self.on_change(SourceRef(SERVICE, namespace, name))
