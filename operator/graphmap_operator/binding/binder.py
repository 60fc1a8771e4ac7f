"""Says where each pod may go, notes what `filter` answered, and posts the Bindings."""

import time
from collections.abc import Sequence

from graphmap.spec.names import SLOT_ANNOTATION, WORKLOAD_ANNOTATION
from graphmap_operator.binding.assignments import UNKNOWN_POD, Assignments
from graphmap_operator.binding.untried import UntriedPods
from graphmap_operator.cache import Cache, ManagedPod, State
from graphmap_operator.kube.api import ApiError
from graphmap_operator.kube.writer import Writer, pod_path
from graphmap_operator.names import RUN_ANNOTATION, SIGNATURE


def slot_annotations(pod: ManagedPod, slot: str) -> dict[str, str]:
    """Path agents read no selectors. They find a selected pod's graph in its annotation."""
    return {SLOT_ANNOTATION: slot} | ({WORKLOAD_ANNOTATION: pod.membership.workload} if pod.membership else {})


def is_annotated(pod: ManagedPod, slot: str) -> bool:
    return pod.slot == slot and (pod.membership is None or pod.workload == pod.noted_workload)


class Binder:
    def __init__(self, cache: Cache, untried: UntriedPods, writer: Writer) -> None:
        self._cache, self._untried, self._writer = cache, untried, writer

    def assignments(self, key: str, pods: Sequence[ManagedPod]) -> Assignments:
        nodes = {pod.uid: self._cache.node_of(pod) for pod in pods}
        if (info := self._cache.workloads.get(key)) is None:
            return Assignments(nodes)
        settled = (slot for slots in info.vacant.values() for slot in slots if slot not in info.replacements.left)
        vacant = {slot: node for slot in settled if (node := info.node_for(slot))}
        components = frozenset(each.name for each in info.spec.components) if info.spec else None
        return Assignments(nodes, vacant, True, components)

    def accepted(self, pod: ManagedPod, node: str) -> None:
        self._untried.discard(pod.key)
        self._cache.expectations.of(pod).accept(node, time.time())

    def declined(self, pod: ManagedPod, nominated: str | None, offered: list[str]) -> None:
        self._cache.ensure_slot(pod)
        self._untried.discard(pod.key)
        expected, node = self._cache.expectations.of(pod), self._cache.node_of(pod)
        expected.decline()
        if not pod.graph_key:
            return
        if node in offered:  # The extender had not heard of its node yet.
            self._cache.stale.add(pod.graph_key)
        elif not self.confine(pod, nominated, offered):
            self._cache.stale.add_soon(pod.graph_key)

    def confine(self, pod: ManagedPod, nominated: str | None, offered: list[str]) -> bool:
        """If kube-scheduler has ruled a pod's node out, have it planned among the offered ones and return True."""
        expected, node = self._cache.expectations.of(pod), self._cache.node_of(pod)
        # Only kube-scheduler knows why an unschedulable gang was refused. Its next plan must not be another guess.
        info = self._cache.workloads.get(pod.graph_key)
        is_doubted = expected.feasible is not None or (info and info.lifecycle.state is State.UNSCHEDULABLE)
        # A call that offers only the nominated node is a short cut, and says nothing about the other nodes.
        if node in offered or (node is None and not is_doubted) or offered == [nominated]:
            return False
        expected.confine(frozenset(offered))
        self._cache.stale.add(pod.graph_key)
        return True

    async def bind(self, key: str, uid: str, node: str) -> str:
        """Returns the error, which is empty if the pod is bound."""
        if (pod := self._cache.cluster.pods.get(key, uid)) is None:
            return UNKNOWN_POD
        if pod.node == node:
            return ""
        self._cache.ensure_slot(pod)
        expected, info = self._cache.expectations.of(pod), self._cache.workloads.get(pod.graph_key)
        if (pod.graph_key and info is None) or node != self._cache.node_of(pod):
            expected.decline()
            return f"{SIGNATURE}the stored placement does not put this pod on {node}"
        annotations = slot_annotations(pod, info.slots.get(uid, "")) | {RUN_ANNOTATION: info.run} if info else {}
        metadata = {"name": pod.name, "uid": uid, "annotations": annotations}
        expected.assume(node)
        try:
            binding = {"metadata": metadata, "target": {"kind": "Node", "name": node}}
            await self._writer.to("bindings").create(f"{pod_path(key)}/binding", binding)
        except ApiError as error:
            if not await self._is_bound(pod, node):
                expected.bind_failed(str(error))
                if pod.graph_key:
                    self._cache.stale.add(pod.graph_key)
                return f"{SIGNATURE}cannot bind: {error}"
        return ""

    async def _is_bound(self, pod: ManagedPod, node: str) -> bool:
        """A Binding that got no answer, or a conflict, may have gone through all the same."""
        try:
            item = await self._writer.reader.get(pod_path(pod.key))
        except ApiError:
            return False
        return bool(item["metadata"]["uid"] == pod.uid and item["spec"].get("nodeName") == node)
