"""From a WorkloadGraph and its pods to a workload.

A workload's pods are *slots*: `worker-0`, `worker-1` and so on, one for each replica and one for each pod beyond
them. A slot takes its needs from the pod that fills it; while it is empty, from the template, or else from a sibling
pod, or else from the component's `requests`. Extra slots talk like any other: the patterns run over all of a
component's slots, in order.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace

from graphmap.cluster.exclusive import common_labels, common_needs
from graphmap.cluster.needs import Needs, read_needs, shared
from graphmap.cluster.pods import Membership, PodRecord, read_pod
from graphmap.cluster.selectors import Json
from graphmap.cluster.traffic import flows, with_calls
from graphmap.model.workload import Pod, Workload
from graphmap.spec.names import COMPONENT_LABEL, INFERRED_LABEL, WORKLOAD_LABEL, slot_name, split_slot
from graphmap.spec.workload import Component, WorkloadGraphSpec


@dataclass(frozen=True)
class Graph:
    namespace: str
    name: str
    spec: WorkloadGraphSpec
    inferred: bool = False
    created: str = ""
    """Its creation time. This and `inferred` decide which graph gets a pod that several select."""

    @property
    def key(self) -> str:
        return f"{self.namespace}/{self.name}"

    def owns(self, pod: PodRecord) -> bool:
        return pod.workload == self.name and pod.namespace == self.namespace


def read_graph(item: Json) -> Graph:
    """From an object as the API serves it. Raises InvalidInput."""
    metadata, spec = item["metadata"], WorkloadGraphSpec.parse(item.get("spec"))
    return Graph(
        metadata["namespace"], metadata["name"], spec, is_inferred(item), metadata.get("creationTimestamp", "")
    )


def is_inferred(item: Json) -> bool:
    return (item["metadata"].get("labels") or {}).get(INFERRED_LABEL) == "true"


def slot_pods(graph: Graph, pods: Mapping[str, PodRecord]) -> dict[str, PodRecord]:
    """Every slot in the workload's order, with the pod that fills it or a nameless one like the pod to come."""
    filled: dict[str, dict[int, PodRecord]] = defaultdict(dict)
    for slot, pod in pods.items():
        name, index = split_slot(slot)
        filled[name][index] = pod
    slots = {}
    for component in graph.spec.components:
        own = filled[component.name]
        expected = expected_pod(graph, component, next(reversed(own.values()), None))
        for index in sorted({*range(component.replicas), *own}):
            slots[slot_name(component.name, index)] = own.get(index, expected)
    return slots


def build_workload(graph: Graph, slots: Mapping[str, PodRecord]) -> Workload:
    """Returns the pods and their traffic. `slots` is what `slot_pods` gives. A pod that has a node stays there.

    Such a pod counts in its component only for `maxPerNode`. `GraphRules` adds the other rules.
    """
    by_component: dict[str, dict[str, PodRecord]] = {component.name: {} for component in graph.spec.components}
    for slot, pod in slots.items():
        by_component[split_slot(slot)[0]][slot] = pod
    pods = [
        Pod(slot, pod.needs.requests, each.name if pod.node is None or each.max_per_node else "", node=pod.node)
        for each in graph.spec.components
        for slot, pod in by_component[each.name].items()
    ]
    workload = Workload.build(
        pods,
        *flows({name: len(own) for name, own in by_component.items()}, graph.spec.traffic),
        max_per_node={each.name: each.max_per_node for each in graph.spec.components if each.max_per_node},
    )
    return with_calls(workload, graph.spec.traffic)


def expected_pod(graph: Graph, component: Component, sibling: PodRecord | None) -> PodRecord:
    """A nameless pod like the next one that the component will get."""
    labels, priority_class = {WORKLOAD_LABEL: graph.name, COMPONENT_LABEL: component.name}, ""
    if component.selector and component.template is None:
        labels = component.selector.match_labels
    if component.template is not None:
        labels = component.template.get("metadata", {}).get("labels", {}) | labels
        metadata = {**component.template.get("metadata", {}), "namespace": graph.namespace, "labels": labels}
        pod = read_pod({"metadata": metadata, "spec": component.template["spec"]})
        needs, priority_class = pod.needs, pod.priority_class
    elif sibling is not None:
        labels, needs = dict(common_labels(sibling.labels)), needs_like(sibling)
    else:
        tolerations = [each.model_dump(exclude_none=True) for each in component.tolerations]
        requests = {
            name: amount for name, amount in sorted({"pods": 1.0, **(component.requests or {})}.items()) if amount
        }
        needs = shared(
            replace(read_needs({"namespace": graph.namespace}, {"tolerations": tolerations}, {}), requests=requests)
        )
    membership = Membership(graph.name, component.name, None)
    return PodRecord(graph.namespace, "", labels, needs, membership=membership, priority_class=priority_class)


def needs_like(sibling: PodRecord) -> Needs:
    """Returns a pod's needs without what is its alone: its Job's own domain, and claims that have the pod's name."""
    needs = common_needs(sibling.needs, sibling.labels)
    common = tuple(claim for claim in needs.volumes if f"-{sibling.name}-" not in f"-{claim.name}-")
    return needs if needs is sibling.needs and common == needs.volumes else shared(replace(needs, volumes=common))
