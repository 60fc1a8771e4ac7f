"""From a WorkloadGraph and its pods to a workload.

A workload's pods are *slots*: `worker-0`, `worker-1` and so on, one for each replica and one for each pod beyond
them. A slot takes its needs from the pod that fills it; while it is empty, from the template, or else from a sibling
pod, or else from the component's `requests`. Extra slots talk like any other: the patterns run over all of a
component's slots, in order.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from graphmap.cluster.neighbours import Neighbours, kept_apart
from graphmap.cluster.nodes import NodeSet, read_node_rules
from graphmap.cluster.pods import Membership, PodRecord, needs_of, read_pod
from graphmap.cluster.selectors import Json, equalities
from graphmap.cluster.traffic import flows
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


def build_workload(graph: Graph, slots: Mapping[str, PodRecord], nodes: NodeSet) -> Workload:
    """`slots` is what `slot_pods` gives. A pod that has a node stays there.

    The solver's rules about sharing a node hold for whole components. So they bind only the pods still to be placed,
    and a pod that runs bars its node to just the pods that it clashes with: a new version may then join the old one
    that it replaces. Only `maxPerNode` and `preferSeparateNodes` keep a running pod in its component.
    """
    by_component: dict[str, dict[str, PodRecord]] = {component.name: {} for component in graph.spec.components}
    running = Neighbours()
    for slot, pod in slots.items():
        by_component[split_slot(slot)[0]][slot] = pod
        running.put(slot, pod)

    def allowed(component: Component, pod: PodRecord) -> frozenset[str] | None:
        rules = pod.needs.node_rules
        eligible = nodes.eligible(rules._replace(selector=rules.selector + equalities(component.node_selector)))
        if barred := running.barred(pod):
            return eligible - barred
        return None if eligible is nodes.names else eligible

    pods, examples = [], {}
    for component in graph.spec.components:
        own = by_component[component.name]
        kinds = {pod.needs: pod for pod in own.values() if pod.node is None}
        allowed_by_kind = {needs: allowed(component, pod) for needs, pod in kinds.items()}
        examples[component.name] = list(kinds.values())
        for slot, pod in own.items():
            if pod.node is None:
                pods.append(Pod(slot, pod.needs.requests, component.name, allowed_by_kind[pod.needs]))
            else:
                counted_in = component.name if component.max_per_node or component.prefer_separate_nodes else ""
                pods.append(Pod(slot, pod.needs.requests, counted_in, node=pod.node))
    return Workload.build(
        pods,
        *flows({name: len(own) for name, own in by_component.items()}, graph.spec.traffic),
        max_per_node={each.name: each.max_per_node for each in graph.spec.components if each.max_per_node},
        apart=kept_apart(examples),
    )


def expected_pod(graph: Graph, component: Component, sibling: PodRecord | None) -> PodRecord:
    """A nameless pod like the next one that the component will get."""
    labels, priority_class = {WORKLOAD_LABEL: graph.name, COMPONENT_LABEL: component.name}, ""
    if component.selector and component.template is None:
        labels = component.selector.match_labels
    if component.template is not None:
        labels = component.template.get("metadata", {}).get("labels", {}) | labels
        metadata = {"namespace": graph.namespace, "labels": labels}
        pod = read_pod({"metadata": metadata, "spec": component.template["spec"]})
        needs, priority_class = pod.needs, pod.priority_class
    elif sibling is not None:
        labels, needs = dict(sibling.labels), sibling.needs
    else:
        rules = read_node_rules({"tolerations": [each.model_dump(exclude_none=True) for each in component.tolerations]})
        needs = needs_of({"pods": 1.0} | (component.requests or {}), rules)
    membership = Membership(graph.name, component.name, None)
    return PodRecord(graph.namespace, "", labels, needs, membership=membership, priority_class=priority_class)
