"""The measured traffic alone, as `assess` spreads and routes it, with the graphs' pods where they are placed."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from graphmap.arrays import Bools, Floats
from graphmap.assess.running import find_calls, runs
from graphmap.cluster.needs import Needs
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.services import Services
from graphmap.cluster.workloads import slot_pods
from graphmap.measured import Figures
from graphmap.measured.flows import Matched, OwnerGroups, between_components
from graphmap.measured.graphs import GraphTraffic
from graphmap.model.calls import as_routed
from graphmap.model.loads import hosts_in, link_loads
from graphmap.model.mapping import Mapping
from graphmap.model.workload import Pod, Workload, each_way, only, part_of, with_traffic
from graphmap.planning.link_users import LinkUser, LinkUsers
from graphmap.planning.measurement import Located
from graphmap.planning.move_rules import Member
from graphmap.planning.situation import Situation
from graphmap.planning.workload_names import workload_names


class MeasuredTraffic:
    """A graph is given by its key. All pods outside `graphs` count where they run."""

    def __init__(self, situation: Situation, figures: Figures, graphs: Iterable[Located], services: Services) -> None:
        self._substrate, self._figures = situation.substrate, figures
        self._own: dict[str, tuple[range, Workload]] = {}
        members, taken, paths = list[Member](), set[str](), dict[tuple[str, str], tuple[str, ...]]()
        pairs, rates = [np.empty((0, 2), np.int64)], [np.empty((0, 3))]
        for graph, stated, where in graphs:
            stated, present, start = only(stated, where.nodes), situation.members(graph), len(members)
            slots, components = slot_pods(graph, present), {each.name: each for each in graph.spec.components}
            keys = {}
            for pod, owner in zip(stated.pods, GraphTraffic(figures, graph, present).owners(stated), strict=True):
                like = slots.get(pod.name) or PodRecord(graph.namespace, "", {}, Needs(pod.requests))
                record = replace(
                    like, name=like.name or f"{graph.name}/{pod.name}", node=where.nodes[pod.name], owner=owner
                )
                members.append(Member(record, graph, components.get(pod.component)))
                keys[pod.name] = record.key
            paths |= {(keys[a], keys[b]): path for (a, b), path in where.paths.items() if a in keys and b in keys}
            taken.update(keys.values())
            pairs.append(stated.flows + start)
            rates.append(stated.rates)
            self._own[graph.key] = range(start, len(members)), stated
        members += (Member(pod) for pod in situation.pods.values() if runs(situation, pod) and pod.key not in taken)

        self._owners, self._names = [each.pod.owner for each in members], workload_names(members)
        self._mapping = Mapping({each.pod.key: each.pod.node or "" for each in members}, paths)
        silent = Workload.build(Pod(each.pod.key, each.pod.needs.requests) for each in members)
        whole = with_traffic(silent, np.concatenate(pairs), np.concatenate(rates))
        whole = Matched(whole, OwnerGroups(self._owners), figures.among(self._owners)).measured()
        whole = replace(whole, calls=find_calls(whole, members, services))
        self._whole = as_routed(self._substrate, whole, hosts_in(self._substrate, whole, self._mapping))
        self.links = LinkUsers(self._substrate, self._whole, self._mapping, self._names)

    def loads(self, key: str, outside: bool) -> Floats:
        """Returns the loads of the traffic among a graph's pods, and if asked, of that with pods outside it too."""
        is_own = self._is_own(key)
        rows = np.flatnonzero(is_own.any(axis=1) if outside else is_own.all(axis=1))
        return link_loads(self._substrate, part_of(self._whole, rows), self._mapping)

    def between_components(self, key: str) -> dict[tuple[str, str], float]:
        pods, stated = self._own[key]
        owners = self._owners[pods.start : pods.stop]
        return between_components(Matched(stated, OwnerGroups(owners), self._figures.among(owners)).as_declared())

    def with_others(self, key: str) -> list[tuple[LinkUser, float]]:
        """Returns the bits per second between a graph's workloads and those outside it, the heaviest first."""
        rows, sent = np.not_equal(*self._is_own(key).T), defaultdict[LinkUser, float](float)
        for pods, rates in zip(
            self._whole.flows[rows].tolist(), each_way(self._whole.rates[rows]).tolist(), strict=True
        ):
            for way in (0, 1):
                sent[LinkUser(self._names[pods[way]], self._names[pods[1 - way]], True)] += rates[way]
        return sorted((each for each in sent.items() if each[1]), key=lambda each: -each[1])

    def _is_own(self, key: str) -> Bools:
        """By flow and end: whether the pod is one of the graph's."""
        pods = self._own[key][0] if key in self._own else range(0)
        return (pods.start <= self._whole.flows) & (self._whole.flows < pods.stop)
