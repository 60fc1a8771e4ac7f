"""Tells a pod's owner what GraphMap does not follow of the pod's spec, in an Event on the pod."""

from functools import lru_cache

from graphmap.cluster.pods import PodRecord
from graphmap.cluster.workloads import is_inferred
from graphmap.infer.remarks import remarks_on_pod
from graphmap.spec.conditions import Reason
from graphmap_operator.cache import Cache, ManagedPod
from graphmap_operator.kube.api import Json
from graphmap_operator.kube.writer import Writer

REMEMBERED = 4096
"""How many owners and messages are remembered, so that a controller's many pods get one Event."""


def reference_to(pod: PodRecord) -> Json:
    """Returns as much of a pod's object as an Event about it needs."""
    return {
        "apiVersion": "v1",
        "kind": "Pod",
        "metadata": {"namespace": pod.namespace, "name": pod.name, "uid": pod.uid},
    }


class PodEvents:
    def __init__(self, cache: Cache, writer: Writer) -> None:
        self._writer, self._graphs = writer, cache.cluster.graphs
        self._first = lru_cache(REMEMBERED)(lambda *_: list[str]())
        for pod in cache.cluster.pods.managed.values():
            self._pod_changed(None, pod)
        cache.cluster.pods.on_managed.add(self._pod_changed)

    def tell(self, pod: ManagedPod, reason: Reason, message: str) -> None:
        """Post a warning, unless another pod of the same controller has had one for this reason."""
        if not (told := self._first(pod.controller or pod.uid, reason)):
            told.append(message)
            self._writer.start(self._writer.post_event(reference_to(pod), reason, message, warning=True))

    def _pod_changed(self, old: ManagedPod | None, new: ManagedPod | None) -> None:
        if new and old is None and new.node is None:
            graph = self._graphs.objects.get(new.graph_key)
            written = new.workload if graph is None or not is_inferred(graph) else None
            remarks = remarks_on_pod(new, written) if written or not new.source else []  # A source is told itself.
            if faults := list(filter(None, [new.needs.not_followed, *(each.message for each in remarks)])):
                self.tell(new, Reason.NOT_SUPPORTED, "; ".join(faults))
