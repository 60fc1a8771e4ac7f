"""The objects that run the graphs' templates, as their watches and our own writes have shown them."""

from functools import partial
from typing import NamedTuple
from weakref import WeakKeyDictionary

from graphmap.cluster.owners import controller_of
from graphmap.spec.names import COMPONENT_LABEL, SCHEDULER_NAME, WORKLOAD_LABEL
from graphmap.spec.status import TemplateJob
from graphmap_operator.cache.index import Index
from graphmap_operator.cache.template_jobs import TemplateJobs, state_of
from graphmap_operator.cache.workloads import WorkloadInfo, Workloads
from graphmap_operator.kube.api import Api, Json, key_of
from graphmap_operator.kube.watch import Watch
from graphmap_operator.manifests import JOB, KINDS, ChildKind
from graphmap_operator.names import DIGEST_ANNOTATION, MANAGED_BY
from graphmap_operator.work_queue import WorkQueue

ChildName = tuple[ChildKind, str]


class Child(NamedTuple):
    uid: str
    owner: str
    """The owning graph's uid. It is empty after `--cascade=orphan`, and the next graph of that name takes the child."""
    digest: str
    component: str
    size: int
    job: TemplateJob | None


class Children:
    def __init__(self, api: Api, workloads: Workloads, stale: WorkQueue[str]) -> None:
        self._workloads, self._stale = workloads, stale
        self.by_graph = Index[str, ChildName, Child]()
        self._jobs = WeakKeyDictionary[WorkloadInfo, TemplateJobs]()
        self._graph_of: dict[ChildName, str] = {}
        """The graph's key, by a child's kind and key."""
        ours = f"{MANAGED_BY}={SCHEDULER_NAME},{WORKLOAD_LABEL}"
        self.watches = [
            Watch(api, f"{k.prefix}/{k.plural}", partial(self.seen, k), partial(self.gone, k), labelSelector=ours)
            for k in KINDS
        ]

    def jobs_of(self, info: WorkloadInfo) -> TemplateJobs:
        children = self.by_graph.of(info.key).values()
        present = {child.component: child.job for child in children if child.job and child.owner == info.uid}
        jobs = self._jobs.get(info) or self._jobs.setdefault(info, TemplateJobs(info, present))
        jobs.keep_only(info, present)
        for component, state in present.items():
            jobs.observe(info, component, state)
        return jobs

    def seen(self, kind: ChildKind, item: Json) -> None:
        metadata, labels = item["metadata"], item["metadata"]["labels"]
        child = Child(
            metadata["uid"],
            controller_of(item["metadata"]).get("uid", ""),
            metadata.get("annotations", {}).get(DIGEST_ANNOTATION, ""),
            labels.get(COMPONENT_LABEL, ""),
            item["spec"].get(kind.size, 0),
            state_of(item) if kind is JOB else None,
        )
        graph = f"{metadata['namespace']}/{labels[WORKLOAD_LABEL]}"
        if self.by_graph.of(graph).get((kind, metadata["name"])) != child:
            self.gone(kind, key_of(item))
            if child.digest:  # Labels can be copied by accident; only our own objects have this annotation.
                self.by_graph.put(graph, (kind, metadata["name"]), child)
                self._graph_of[kind, key_of(item)] = graph
                self._stale.add(graph)
                if info := self._workloads.get(graph):  # The Job may be gone again before the graph is refreshed.
                    self.jobs_of(info)

    def gone(self, kind: ChildKind, key: str) -> None:
        if graph := self._graph_of.pop((kind, key), None):
            self.by_graph.put(graph, (kind, key.partition("/")[2]), None)
            self._stale.add(graph)
