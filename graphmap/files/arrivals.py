"""Adds the sources to a plan's input: their inferred graphs, and the pods that they will make.

Those pods stand in the plan as pods with no node. So a graph gets their real size, node rules and count by the same
steps as in a cluster, whether it is inferred or written.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from graphmap.cluster.membership import Anchor, Selectors, anchors_of
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.selectors import matches
from graphmap.cluster.workloads import read_graph
from graphmap.files.inference import Inference, Joining
from graphmap.files.manifests import Arriving, Manifests
from graphmap.infer.jobs import MAX_SOURCE_PODS
from graphmap.infer.measured import owner_to_come
from graphmap.spec.names import SCHEDULER_NAME

Counts = Counter[tuple[str, str | None, str | None]]
"""Pods by namespace, graph and component."""


def with_sources(manifests: Manifests, inference: Inference, live_pods: Iterable[PodRecord] = ()) -> Manifests:
    """An inferred graph arrives in its source's place, and replaces an inferred graph of its name in the files."""
    pods = _by_name([*live_pods, *manifests.pods])
    coming = _pods_to_come(inference, pods.values())
    inferred = [(read_graph(each.manifest), each) for each in inference.inferred]
    selectors = Selectors()
    for graph in [*inference.present.values(), *(graph for graph, _ in inferred)]:
        selectors.put(graph)
    members = (selectors.resolve(pod) for pod in (pods | _by_name(coming)).values() if pod.live)
    counts = (
        Counter((pod.namespace, pod.workload, pod.component) for pod in members) if coming or inferred else Counts()
    )
    _note_counts(inference, counts)
    for pod in map(selectors.resolve, manifests.pods):
        if pod.scheduler == SCHEDULER_NAME and pod.live and not (pod.node or pod.workload):
            inference.remarks.pass_over(f"Pod {pod.namespace}/{pod.name}", "it needs no graph and is simply scheduled")

    queue = {each.graph.key: each for each in manifests.graphs}
    for listed, _, written in inference.joining:
        if written and not listed.other.live:  # The graph may be only in the cluster.
            graph = inference.present[f"{listed.source.ref.namespace}/{written[0]}"]
            queue.setdefault(graph.key, Arriving(graph, 0.0, listed.other.place, listed.other.position))
    positions: dict[str, dict[str, int]] = defaultdict(dict)
    for listed, role, _ in inference.joining:
        if listed.source.is_service and (member := selectors.membership(listed.source.ref.namespace, role.labels)):
            positions[f"{listed.source.ref.namespace}/{member.workload}"][member.component] = listed.other.position
    occupied = {key[:2] for key in counts}  # A group that exists only during a rollout has a graph and no pods.
    for graph, (_, other, time) in inferred:
        if (graph.namespace, graph.name) in occupied:
            queue[graph.key] = Arriving(graph, time, other.place, other.position, positions[graph.key])
    graphs = sorted(queue.values(), key=lambda each: each.position)
    return replace(manifests, graphs=graphs, pods=[*manifests.pods, *coming])


def _by_name(pods: Iterable[PodRecord]) -> dict[tuple[str, str], PodRecord]:
    return {(pod.namespace, pod.name): pod for pod in pods}


def _pods_to_come(inference: Inference, present: Iterable[PodRecord]) -> list[PodRecord]:
    """Those that the sources still lack. Under `--all`, also the pods that they have, as GraphMap's."""
    having: dict[Anchor, list[PodRecord]] = defaultdict(list)
    for pod in present if inference.joining else ():
        for anchor in anchors_of(pod.namespace, pod.labels) if pod.live else ():
            having[anchor].append(pod)
    pods: list[PodRecord] = []
    for joining in inference.joining:
        selector = joining.role.selector
        labels = {each.key: each.values[0] for each in selector if each.operator == "In" and len(each.values) == 1}
        fewest = min((having[anchor] for anchor in anchors_of(joining.listed.source.ref.namespace, labels)), key=len)
        own = [pod for pod in fewest if matches(selector, pod.labels)]
        if inference.everything:
            pods += (replace(pod, scheduler=SCHEDULER_NAME) for pod in own if pod.scheduler != SCHEDULER_NAME)
        pods += islice(_missing_pods(joining, own), MAX_SOURCE_PODS)
    return pods


def _missing_pods(joining: Joining, own: list[PodRecord]) -> Iterator[PodRecord]:
    role, ref, groups = joining.role, joining.listed.source.ref, joining.listed.source.layout.groups
    source = joining.listed.source
    numbering = [index.label for index in role.indexes] + ([groups.label] if groups else [])
    there = Counter(tuple(map(pod.labels.get, numbering)) for pod in own)
    copies = ({groups.label: str(number)} for number in range(groups.replicas)) if groups else [{}]
    for number, labels in enumerate(labels | group for group in copies for labels in role.each_pod()):
        if there[numbers := tuple(map(labels.get, numbering))] > 0:
            there[numbers] -= 1
        else:
            name, owner = f"{ref.kind}/{ref.name}/{role.name}/{number:06}", owner_to_come(source, role, labels)
            pod = PodRecord(ref.namespace, name, labels, role.needs, owner=owner, priority_class=role.priority_class)
            yield replace(pod, created=f"~{joining.listed.other.position:09}")  # That sorts after every date.


def _note_counts(inference: Inference, counts: Counts) -> None:
    """Where a written graph's `replicas` is not the number of pods that its sources make."""
    joined = ((each.listed.source.ref.namespace, *each.written) for each in inference.joining if each.written)
    for namespace, name, component in dict.fromkeys(joined):
        components = inference.present[f"{namespace}/{name}"].spec.components
        replicas, pods = (
            next(each.replicas for each in components if each.name == component),
            counts[namespace, name, component],
        )
        if pods and pods != replicas:
            result = "the extra pods run as far as there is room" if pods > replicas else "room is held for the rest"
            stated = f"component {component} of WorkloadGraph {namespace}/{name} has replicas: {replicas:,}"
            inference.remarks.note(f"{stated}, but its pods will number {pods:,}; {result}")
