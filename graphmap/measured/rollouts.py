"""A workload as it will be once its Deployments' rollouts have ended.

If new pods were placed by the old ones, a rollout could not mend a bad placement. So an old pod only takes its room,
and its traffic goes to a stand-in for the pod that will replace it. The solver places the stand-ins with the new pods.
"""

from collections import Counter, defaultdict
from collections.abc import Container, Mapping
from dataclasses import replace

import numpy as np

from graphmap.cluster.owners import TEMPLATE_HASH
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.traffic import flows, with_calls
from graphmap.measured.figures import LONG_RUNNING
from graphmap.measured.flows import Owners
from graphmap.model.workload import Pod, Workload, rates_of, with_traffic
from graphmap.spec.limits import MAX_PODS
from graphmap.spec.names import slot_name, split_slot
from graphmap.spec.workload import WorkloadGraphSpec

MAX_STAND_INS = 64
"""This bounds the solver's extra work. Any further old pod stands for its own replacement, and keeps its traffic."""


def outgoing_slots(pods: Mapping[str, PodRecord]) -> set[str]:
    """Those with a bound pod of another revision than its Deployment's newest pod."""
    by_age = sorted(pods.values(), key=lambda pod: (not pod.node, not pod.terminating, pod.created))
    newest = {pod.owner: pod.labels[TEMPLATE_HASH] for pod in by_age if pod.labels.get(TEMPLATE_HASH)}
    return {slot for slot, pod in pods.items() if pod.node and pod.labels.get(TEMPLATE_HASH) != newest.get(pod.owner)}


def after_rollouts(
    workload: Workload, owners: Owners, pods: Mapping[str, PodRecord], spec: WorkloadGraphSpec
) -> tuple[Workload, Owners] | None:
    """Returns the workload with its stated traffic, and its pods' owners. None if no rollout is under way.

    The stand-ins come last, so that they get only the room that the real pods leave.
    """
    if not (outgoing := outgoing_slots(pods)):
        return None
    components = [split_slot(pod.name)[0] for pod in workload.pods]
    old = [number for number, pod in enumerate(workload.pods) if pod.name in outgoing]
    missing = Counter({each.name: each.replicas for each in spec.components})
    missing -= Counter(components) - Counter(components[each] for each in old)
    allowed, later = {pod.component: pod.allowed for pod in workload.pods if pod.node is None}, list(workload.pods)
    later_owners, silent = list(owners), set(outgoing)
    for number in reversed(old):
        component = components[number]
        missing[component] -= 1
        if missing[component] >= 0 and len(later) - len(workload.pods) >= MAX_STAND_INS:
            silent.remove(later[number].name)
        elif missing[component] >= 0:
            name = slot_name(component, 2 * MAX_PODS + number)
            later.append(Pod(name, later[number].requests, component, allowed.get(component)))
            later_owners.append(owners[number])
    senders = [None if pod.name in silent else owner for pod, owner in zip(later, later_owners, strict=True)]
    return _as_stated(replace(workload, pods=tuple(later)), silent, spec), senders


def homes_of(
    workload: Workload, staying: Container[str], pods: Mapping[str, PodRecord], planned: Mapping[str, str]
) -> dict[str, str]:
    """Deals out to a service's new pods the nodes that its old pods vacate, and that no new pod has taken yet."""
    outgoing, vacated = outgoing_slots(pods), defaultdict[str, Counter[str]](Counter)
    rolling = {split_slot(slot)[0] for slot in outgoing}
    for slot in sorted(planned, key=lambda slot: (slot in staying, slot)):
        owner, component = pods[slot].owner if slot in pods else None, split_slot(slot)[0]
        if owner and owner.kind in LONG_RUNNING and (slot in outgoing or slot not in staying):
            vacated[component][planned[slot]] += 1
        elif component in rolling and slot in pods:
            vacated[component][planned[slot]] -= 1
    nodes = {component: own.elements() for component, own in vacated.items()}
    new = (pod for pod in workload.pods if pod.name not in staying and pod.component in nodes)
    return {pod.name: node for pod in new if (node := next(nodes[pod.component], None))}


def _as_stated(workload: Workload, silent: set[str], spec: WorkloadGraphSpec) -> Workload:
    """Returns the workload with the graph's traffic among all but the silent pods."""
    members: dict[str, list[int]] = {each.name: [] for each in spec.components}
    for number, pod in enumerate(workload.pods):
        members.setdefault(split_slot(pod.name)[0], []).extend([] if pod.name in silent else [number])
    pairs, bandwidth, one_way = flows({name: len(own) for name, own in members.items()}, spec.traffic)
    numbers = np.array([number for own in members.values() for number in own], np.int64)
    talking = replace(workload, pods=tuple(workload.pods[number] for number in numbers.tolist()))
    workload = replace(workload, calls=with_calls(talking, spec.traffic).calls)
    return with_traffic(workload, numbers[pairs], rates_of(bandwidth, one_way))
