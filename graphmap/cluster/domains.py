"""Which of a graph's slots share a topology domain: by `spec.domains`, by required pod affinity, and for NVLink.

kube-scheduler checks affinity one pod at a time, so the first pod settles the domain for all the others. The planner
has to choose a domain that holds them all.
"""

from collections import defaultdict
from collections.abc import Collection, Container, Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

from graphmap.cluster.needs import PodTerm
from graphmap.cluster.neighbours import Surroundings
from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.selectors import label_selector
from graphmap.cluster.workloads import Graph
from graphmap.model.nvlink import has_gpus
from graphmap.online.groups import Level, Together
from graphmap.spec.names import CLIQUE_LABEL, HOSTNAME_LABEL, SMALLEST_LABEL, slot_name, split_slot
from graphmap.spec.workload import Component, DomainMode, DomainRule


class _Members(NamedTuple):
    component: Component
    indexes: Sequence[int]


def groups_of(
    graph: Graph, slots: Mapping[str, PodRecord], nodes: NodeSet, surroundings: Surroundings
) -> tuple[Together, ...]:
    """Returns the rules about domains for a graph's slots. Of the preferred rules, an earlier one comes first."""
    rules, indexes = [], defaultdict(list)
    for name, index in map(split_slot, slots) if graph.spec.domain_rules else ():
        indexes[name].append(index)
    members = {each.name: _Members(each, indexes[each.name]) for each in graph.spec.components}
    for number, rule in enumerate(graph.spec.domain_rules):
        own = [members[name] for name in dict.fromkeys(rule.components or members) if name in members]
        groups, is_required = _groups(rule, own), rule.mode is DomainMode.REQUIRED
        levels = [nodes.level(rule.label)] if is_required else _preferred_levels(rule, own, slots, nodes)
        near = _near(term, nodes, surroundings, graph) if (term := _near_term(graph, rule)) else None
        exclusive = (rule.label, rule.name or number) if rule.exclusive else None
        if groups and levels:
            rules.append(Together(tuple(levels), groups, is_required, exclusive, near, rule.label != SMALLEST_LABEL))
    return (*_by_affinity(slots, nodes, surroundings), *rules, *_for_nvlink(graph, slots, nodes))


def near_terms(graph: Graph) -> list[PodTerm]:
    """Returns the terms that select the pods of other graphs which this graph's pods prefer to be near."""
    return [term for rule in graph.spec.domains if (term := _near_term(graph, rule))]


def scattered(
    rules: Sequence[Together], bound: Mapping[str, str], reserved: Mapping[str, str], nodes: NodeSet
) -> set[str]:
    """Returns the reserved slots whose nodes break a required rule, as after a node's label or the spec has changed."""
    found, taken = set[str](), defaultdict[Hashable, set[int]](set)
    groups = [(rule, pods) for rule in rules if rule.required and reserved for pods in rule.groups]
    for rule, pods in sorted(groups, key=lambda each: bound.keys().isdisjoint(each[1])):
        level = rule.levels[0]
        settled, planned = ({*_domains(level, pods, hosts, nodes).values()} for hosts in (bound, reserved))
        valid = (settled or (planned - taken[rule.exclusive] if len(planned) == 1 else set())) - {len(level.values)}
        found |= {slot for slot, domain in _domains(level, pods, reserved, nodes).items() if domain not in valid}
        taken[rule.exclusive] |= valid if rule.exclusive else set()
    return found


def divided(rules: Sequence[Together], hosts: Mapping[str, str], new: Container[str], nodes: NodeSet) -> dict[str, str]:
    """Says which preferred rules have given way, each for one of its new slots."""
    notes, taken = dict[str, str](), defaultdict[Hashable, set[int]](set)
    for rule in (rule for rule in rules if rule.stated and not rule.required):
        level = rule.levels[0]
        for pods in rule.groups:
            own = _domains(level, pods, hosts, nodes)
            domains, slot = {*own.values()}, next((slot for slot in own if slot in new), None)
            if slot and (len(domains) > 1 or len(level.values) in domains or domains & taken[rule.exclusive]):
                what = f"the preference of {len(pods):,} pods for one {level.label}"
                what += " to themselves" if rule.exclusive else ""
                why = "none that they may use has room for them all" if level.values else "no node has that label"
                notes.setdefault(slot, f"on {hosts[slot]}, {what} is not followed, because {why}")
                break
            taken[rule.exclusive] |= domains if rule.exclusive else set()
    return notes


def levels_kept(graph: Graph, component: Component, nodes: NodeSet) -> Iterator[Level]:
    """Yields the levels in whose domains a component's running pods stay when they are moved."""
    for rule in (rule for rule in graph.spec.domain_rules if component.name in (rule.components or [component.name])):
        if rule.label != SMALLEST_LABEL:
            yield nodes.level(rule.label)
        else:
            yield from [nodes.level(HOSTNAME_LABEL)] if component.gang_size else nodes.tiers[:1]


def _groups(rule: DomainRule, members: Sequence[_Members]) -> list[list[str]]:
    """Divides the slots among a rule's groups. An extra slot is in the group of the replica that it stands beside."""
    groups, start, first = defaultdict(list), 0, rule.offset or 0
    for component, indexes in members:
        for index in indexes:
            position = start + index % component.replicas - first
            if 0 <= position < (rule.count or position + 1):
                groups[position // rule.group_size if rule.group_size else 0].append(slot_name(component.name, index))
        start += component.replicas
    return list(groups.values())


def _preferred_levels(
    rule: DomainRule, members: Sequence[_Members], slots: Mapping[str, PodRecord], nodes: NodeSet
) -> list[Level]:
    """Returns the levels that a preferred rule tries in turn. Replicas that start alone are never put on one node."""
    if rule.label != SMALLEST_LABEL:
        level = nodes.level(rule.label)
        return [level, *(tier for tier in nodes.tiers if tier.most_nodes > level.most_nodes)]
    is_gang = not rule.near and all(each.component.gang_size for each in members)
    examples = (slots[slot_name(each.component.name, 0)] for each in members)
    labels = [HOSTNAME_LABEL] * is_gang + [CLIQUE_LABEL] * all(has_gpus(pod.needs.requests) for pod in examples)
    return [*(level for level in map(nodes.level, labels) if level.values), *nodes.tiers]


def _near_term(graph: Graph, rule: DomainRule) -> PodTerm | None:
    if rule.near is None:
        return None
    return PodTerm(rule.label, label_selector(rule.near.model_dump(by_alias=True)), (graph.namespace,))


def _near(term: PodTerm, nodes: NodeSet, surroundings: Surroundings, graph: Graph) -> list[int]:
    others = (pod for pod in surroundings.pods if pod.live and pod.node in nodes.names and not graph.owns(pod))
    return [nodes.number[pod.node or ""] for pod in others if term.selects(pod.namespace, pod.labels, {})]


def _by_affinity(slots: Mapping[str, PodRecord], nodes: NodeSet, surroundings: Surroundings) -> Iterator[Together]:
    """Pods that select several others may be spread over those pods' domains, so one domain is only tried first."""
    holders, known = defaultdict(set), surroundings.namespaces
    for slot, pod in slots.items():
        for term in pod.needs.affinity:
            holders[term].add(slot)
    for term, own in holders.items():
        if selected := {slot for slot, pod in slots.items() if term.selects(pod.namespace, pod.labels, known)}:
            pods = [slot for slot in slots if slot in own or slot in selected]
            yield Together((nodes.level(term.topology_key),), [pods], selected <= own or len(selected) == 1)


def _for_nvlink(graph: Graph, slots: Mapping[str, PodRecord], nodes: NodeSet) -> Iterator[Together]:
    """Yields the rule that a gang's pods with GPUs prefer one NVLink domain, or else as few as hold them."""
    if (level := nodes.level(CLIQUE_LABEL)).values:
        gang = {each.name for each in graph.spec.components if each.gang_size}
        ranks = [slot for slot, pod in slots.items() if has_gpus(pod.needs.requests) and split_slot(slot)[0] in gang]
        yield from [Together((level,), [ranks], required=False, divisible=True)] * (len(ranks) > 1)


def _domains(level: Level, slots: Collection[str], hosts: Mapping[str, str], nodes: NodeSet) -> dict[str, int]:
    """Returns the domain of each of these slots that has a node of the substrate."""
    return {slot: int(level.of_node[nodes.number[hosts[slot]]]) for slot in slots if hosts.get(slot) in nodes.names}
