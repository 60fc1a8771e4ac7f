"""Adds the sources to a plan's input: their inferred graphs, and the pods that they will make.

Those pods stand in the plan as pods with no node. So a graph gets their real size, node rules and count by the same
steps as in a cluster, whether it is inferred or written.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from graphmap.cluster.exclusive import repelling_others
from graphmap.cluster.membership import Anchor, Selectors, anchors_of
from graphmap.cluster.needs import shared
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.selectors import matches
from graphmap.cluster.workloads import read_graph
from graphmap.files.inference import Inference, Joining
from graphmap.files.manifests import Arriving, Manifests
from graphmap.infer.jobs import MAX_SOURCE_PODS
from graphmap.infer.measured import owner_to_come
from graphmap.infer.remarks import remarks_on_pod, why_it_waits
from graphmap.infer.source import Role, Source
from graphmap.spec.conditions import Condition, Reason
from graphmap.spec.labels import GROUP_INDEX, GROUP_KEY, JOB_INDEX, JOB_KEY, JOB_SET_NAME, SET_NAME, SUBGROUP_KEY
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
    _note_pods(inference, map(selectors.resolve, manifests.pods), selectors)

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


def _note_pods(inference: Inference, pods: Iterable[PodRecord], selectors: Selectors) -> None:
    """Notes the pods in the files that get no graph, or ask for what is not followed. So too the sources' pods."""

    def is_held(name: str, pod: PodRecord) -> bool:
        if why := "" if pod.workload else why_it_waits(pod, inference.pod_group_of(pod.namespace, pod.labels)):
            inference.remarks.tell(name, [Condition(Reason.WAITING_FOR_PODS, f"it waits, because {why}")])
            inference.stranded = True
        return bool(why)

    for pod in (pod for pod in pods if pod.scheduler == SCHEDULER_NAME and pod.live and not pod.node):
        graph = inference.present.get(pod.graph_key)
        if not is_held(name := f"Pod {pod.key}", pod):
            inference.remarks.tell(name, remarks_on_pod(pod, graph.name if graph and not graph.inferred else None))
            if not pod.workload:
                inference.remarks.pass_over(name, "it needs no graph and is simply scheduled")
    for listed, role, written in (each for each in inference.joining if not each.listed.other.live):
        labels = next(role.each_pod())
        pod = PodRecord(listed.source.ref.namespace, "", labels, role.needs, annotations=role.annotations)
        if written:
            inference.remarks.tell(listed.name_of(role), remarks_on_pod(pod, written[0]))
        elif role.no_graph:
            is_held(listed.name_of(role), selectors.resolve(pod))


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
            yield replace(
                _as_admitted(pod, source, role), created=f"~{joining.listed.other.position:09}"
            )  # That sorts after every date.


def _as_admitted(pod: PodRecord, source: Source, role: Role) -> PodRecord:
    """Returns a pod with what a webhook adds to keep other graphs' Jobs or groups out of an exclusive domain."""
    if JOB_SET_NAME in pod.labels:
        keys = {"jobs": (JOB_KEY, f"{source.ref}/{role.name}/{pod.labels.get(JOB_INDEX)}")}
    elif SET_NAME in pod.labels:
        group = f"{source.ref.name}/{pod.labels.get(GROUP_INDEX)}"
        has_subgroups = any(each.exclusive == "subgroups" for each in source.layout.constraints.domains)
        keys = {"groups": (GROUP_KEY, group)} | ({"subgroups": (SUBGROUP_KEY, group)} if has_subgroups else {})
    else:
        return pod
    exclusive = (each for each in source.layout.constraints.domains + role.constraints.domains if each.exclusive)
    terms = tuple({repelling_others(each.label, *keys[each.exclusive], pod.namespace): 0 for each in exclusive})
    needs = shared(replace(pod.needs, anti_affinity=pod.needs.anti_affinity + terms)) if terms else pod.needs
    return replace(pod, labels={**pod.labels, **dict(keys.values())}, needs=needs)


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
