"""A workload as it will be once its Deployments' rollouts have ended.

If new pods were placed by the old ones, a rollout could not mend a bad placement. So an old pod only takes its room,
and its traffic goes to a stand-in for the pod that will replace it. The solver places the stand-ins with the new pods.

An application's other Deployments may be rolled next, or they may stay. Their pods get stand-ins too, but keep the
larger part of their traffic. So a new pod joins its partner if there is room, and otherwise goes where it can follow.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime

import numpy as np

from graphmap.arrays import Ints
from graphmap.cluster.owners import TEMPLATE_HASH, Owner
from graphmap.cluster.pods import PodRecord
from graphmap.model.workload import Pod, Workload, with_traffic
from graphmap.spec.limits import MAX_PODS
from graphmap.spec.names import slot_name, split_slot

MAX_STAND_INS = 64
"""This bounds the solver's extra work."""
STAYING = 0.55
"""The share of its traffic that a pod keeps if it may stay. With less, a lone rollout strays from the rest."""

Measure = Callable[[Workload, Sequence[Owner | None]], Workload]
"""Gives a workload its measured traffic, from its pods' owners. It returns the same object if there are no figures."""


def outgoing_slots(pods: Mapping[str, PodRecord]) -> set[str]:
    """Those with a bound pod of another revision than its Deployment's newest pod."""
    by_age = sorted(pods.values(), key=lambda pod: (not pod.node, not pod.terminating, pod.created))
    newest = {pod.owner: pod.labels[TEMPLATE_HASH] for pod in by_age if pod.labels.get(TEMPLATE_HASH)}
    return {slot for slot, pod in pods.items() if pod.node and pod.labels.get(TEMPLATE_HASH) != newest.get(pod.owner)}


def after_rollouts(
    workload: Workload,
    owners: Sequence[Owner | None],
    pods: Mapping[str, PodRecord],
    replicas: Mapping[str, int],
    measure: Measure,
) -> Workload:
    """With its measured traffic. The stand-ins come last, so that they get only the room that the real pods leave."""
    outgoing = outgoing_slots(pods)
    if (present := measure(workload, owners)) is workload or not outgoing:
        return present
    components = [split_slot(pod.name)[0] for pod in workload.pods]
    old = [number for number, pod in enumerate(workload.pods) if pod.name in outgoing]
    missing, replaced = Counter(replicas) - (Counter(components) - Counter(components[each] for each in old)), []
    for number in old:
        missing[components[number]] -= 1
        replaced += [number] if missing[components[number]] >= 0 else []
    replaced = replaced[:MAX_STAND_INS]
    following = _may_follow(present, pods, outgoing)[: MAX_STAND_INS - len(replaced)]

    allowed, later = {pod.component: pod.allowed for pod in workload.pods if pod.node is None}, list(workload.pods)
    senders = np.tile(np.arange(len(later)), (2, 1))
    senders[:, old] = -1
    for number in replaced + following:
        name, component = slot_name(components[number], 2 * MAX_PODS + number), components[number]
        senders[0 if number in replaced else 1 :, number] = len(later)
        later.append(Pod(name, later[number].requests, component, allowed.get(component)))
    stay, follow = (_sent_by(each, workload, owners, later, measure) for each in senders)
    flows, rates = [stay.flows, follow.flows], [STAYING * stay.rates, (1 - STAYING) * follow.rates]
    return with_traffic(replace(workload, pods=tuple(later)), np.concatenate(flows), np.concatenate(rates))


def _sent_by(
    senders: Ints, workload: Workload, owners: Sequence[Owner | None], later: list[Pod], measure: Measure
) -> Workload:
    """`senders` says which of the `later` pods has each pod's traffic, or -1."""
    flows, owner_of = senders[workload.flows], dict(zip(senders.tolist(), owners, strict=True))
    stays = (flows >= 0).all(axis=1)
    moved = with_traffic(Workload.build(later), flows[stays], workload.rates[stays])
    return measure(moved, [owner_of.get(number) for number in range(len(later))])


def _may_follow(workload: Workload, pods: Mapping[str, PodRecord], outgoing: set[str]) -> list[int]:
    """The pods of the Deployments that may be rolled next, the busiest first.

    One that was created nearer to the newest pod than to the outgoing ones has just had its turn.
    """
    midway = (max(_created(pods[slot]) for slot in outgoing) + max(map(_created, pods.values()))) / 2
    sent = np.bincount(workload.flows.ravel(), np.repeat(workload.bandwidth, 2), len(workload.pods))
    numbers: dict[str, list[int]] = defaultdict(list)
    staying = set(workload.max_per_node)
    for number, slot in enumerate(each.name for each in workload.pods):
        numbers[component := split_slot(slot)[0]].append(number)
        pod = pods.get(slot)
        is_free = pod and pod.node and TEMPLATE_HASH in pod.labels and not _is_tied(pod)
        if not (pod and is_free and sent[number] and slot not in outgoing and _created(pod) <= midway):
            staying.add(component)
    groups = (group for component, group in numbers.items() if component not in staying)
    return [number for group in sorted(groups, key=lambda group: -sent[group].sum()) for number in group]


def _is_tied(pod: PodRecord) -> bool:
    return bool(pod.needs.node_rules.selector or pod.needs.node_rules.affinity)


def _created(pod: PodRecord) -> float:
    try:
        return datetime.fromisoformat(pod.created).timestamp()
    except ValueError:  # A pod in a file need not say.
        return 0.0
