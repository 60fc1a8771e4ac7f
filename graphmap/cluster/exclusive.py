"""The rules that the webhooks of JobSet and LeaderWorkerSet add to pods under `exclusive-topology`.

They give each Job, group or subgroup a label of its own, with affinities that name it. So one pod of a graph does not
show what another will ask for. The graph's `domains` keep its own Jobs or subgroups apart instead.
"""

from dataclasses import replace

from graphmap.cluster.needs import Needs, PodTerm
from graphmap.cluster.selectors import Labels, Requirement
from graphmap.spec.labels import GROUP_KEY, JOB_KEY, JOB_SET_NAME, NAMESPACED_JOB, SUBGROUP_KEY

_WHOLE_OF = {JOB_KEY: JOB_SET_NAME, SUBGROUP_KEY: GROUP_KEY}
"""By the label that names one part of a graph: the label that names the whole graph."""


def common_labels(labels: Labels) -> Labels:
    """Returns a pod's labels without those that name its own Job or subgroup."""
    return {key: value for key, value in labels.items() if key not in _WHOLE_OF}


def common_needs(needs: Needs, labels: Labels) -> Needs:
    """Returns what a pod shares with those of the graph's other Jobs or subgroups. It still repels other graphs'."""
    if not needs.exclusive_topology:
        return needs

    def widened(each: Requirement) -> Requirement:
        whole = _WHOLE_OF.get(each.key, "")
        return Requirement(whole, "NotIn", (labels[whole],)) if each.operator == "NotIn" and whole in labels else each

    selector = tuple(
        each for each in needs.node_rules.selector if each.key not in (needs.exclusive_topology, NAMESPACED_JOB)
    )
    return replace(
        needs,
        node_rules=needs.node_rules._replace(selector=selector),
        affinity=tuple(
            term for term in needs.affinity if not any(each.key in _WHOLE_OF for each in term.selector or ())
        ),
        anti_affinity=tuple(
            term._replace(selector=term.selector and tuple(map(widened, term.selector))) for term in needs.anti_affinity
        ),
    )


def repelling_others(topology: str, key: str, own: str, namespace: str) -> PodTerm:
    """Returns the anti-affinity that a webhook adds for a pod whose label `key` is `own`. JobSet's spans namespaces."""
    selector = Requirement(key, "Exists"), Requirement(key, "NotIn", (own,))
    return PodTerm(topology, selector, (namespace,), () if key == JOB_KEY else None, repels=True)
