"""One graph's part of the figures."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from graphmap.cluster.neighbours import Vicinity
from graphmap.cluster.owners import Owner
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.services import Services
from graphmap.cluster.workloads import Graph
from graphmap.measured.figures import Figures
from graphmap.measured.flows import OwnerGroups, Owners, with_measured
from graphmap.measured.last_runs import LastRuns
from graphmap.measured.peers import find_peers, with_peers
from graphmap.measured.rollouts import after_rollouts, homes_of
from graphmap.model.distribution import Call
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload, only_flows
from graphmap.spec.names import slot_name, split_slot
from graphmap.spec.workload import TrafficPolicy


@dataclass(frozen=True, eq=False)
class GraphTraffic:
    """One graph's figures. A method is given the graph's workload or a part, and returns it as is without figures."""

    figures: Figures
    graph: Graph
    pods: Mapping[str, PodRecord]
    """The graph's pods, by slot."""
    last_runs: LastRuns | None = None
    """The jobs' last runs, while a job has run too briefly to have figures of its own."""
    services: Services = field(default_factory=Services)
    planned: Mapping[str, str] = field(default_factory=dict)
    """Each slot's node in the graph's present placement."""
    peers: Sequence[PodRecord] = ()

    def beside(self, pods: Vicinity, substrate: Substrate) -> "GraphTraffic":
        """A copy that knows the graph's peers among these pods."""
        owners = [*self._usual_owners().values(), *(pod.owner for pod in self.pods.values())]
        return replace(self, peers=find_peers(owners, self.figures, self.last_runs, pods, substrate))

    def expected(self, workload: Workload) -> Workload:
        """The workload with the traffic that its pods are expected to send each other."""
        return self._with_measured(workload, self.owners(workload), ())

    def with_peers(self, workload: Workload) -> Workload:
        """Like `expected`, with the peers as further pods that run."""
        return self._with_measured(workload, self.owners(workload), self.peers)

    def to_place(self, workload: Workload) -> Workload:
        """Like `with_peers`, as it will be once the rollouts under way have ended."""
        if (present := self.with_peers(workload)) is workload:
            return workload
        later = after_rollouts(workload, self.owners(workload), self.pods, self.graph.spec)
        return self._with_measured(*later, self.peers) if later else self._with_callers_to_come(present, workload)

    def homes(self, workload: Workload, staying: Container[str]) -> dict[str, str]:
        """For the pods of `to_place` that replace others: the nodes on which they would change nothing."""
        return homes_of(workload, staying, self.pods, self.planned)

    def owners(self, workload: Workload) -> list[Owner | None]:
        """Each pod's owner. An empty slot has that of another pod of its component, or else that of its template."""
        usual = self._usual_owners()
        return [
            own.owner if (own := self.pods.get(pod.name)) and own.owner else usual.get(split_slot(pod.name)[0])
            for pod in workload.pods
        ]

    def _usual_owners(self) -> dict[str, Owner]:
        usual = {split_slot(slot)[0]: pod.owner for slot, pod in self.pods.items() if pod.owner}
        for each in self.graph.spec.components:
            if each.template and each.name not in usual:
                kind = "Job" if each.template["spec"].get("restartPolicy") in ("Never", "OnFailure") else "StatefulSet"
                usual[each.name] = Owner(self.graph.namespace, kind, f"{self.graph.name}-{each.name}")
        return usual

    def _figures_among(self, owners: Owners) -> Figures:
        return self.last_runs.beside(self.figures, owners) if self.last_runs else self.figures.among(owners)

    def _with_measured(self, workload: Workload, owners: Owners, peers: Sequence[PodRecord]) -> Workload:
        is_advised = self.graph.spec.traffic_policy is TrafficPolicy.ADVISE
        measured = with_measured(workload, owners, self._figures_among(owners), advised=is_advised)
        everyone = [*owners, *(pod.owner for pod in peers)]
        if peers:
            measured = with_peers(measured, owners, peers, self._figures_among(everyone))
        if measured is workload or not self.services.any_routed:
            return measured
        everyone = everyone[: len(measured.pods)]
        kinds = OwnerGroups(everyone).of_pod
        found, stated = (np.sort(kinds[each.flows]) @ np.array([len(kinds), 1]) for each in (measured, workload))
        free = measured if is_advised else only_flows(measured, ~np.isin(found, stated))
        return replace(measured, calls=(*workload.calls, *self._calls(free, everyone)))

    def _calls(self, workload: Workload, owners: Owners) -> tuple[Call, ...]:
        examples, usual = {pod.owner: pod for pod in (*self.peers, *self.pods.values())}, self._usual_owners()
        entries = (each for each in self.graph.spec.traffic if each.source in usual and each.target in usual)
        known = {(usual[each.source], usual[each.target]) for each in entries}
        records = [
            self.pods.get(pod.name) or examples.get(owner) for pod, owner in zip(workload.pods, owners, strict=True)
        ]
        return self.services.calls(workload, records, known, self.figures.is_client)

    def _with_callers_to_come(self, measured: Workload, workload: Workload) -> Workload:
        """Names in each call the replicas that the workload still lacks."""
        if not measured.calls:
            return measured
        component = {pod.name: split_slot(pod.name)[0] for pod in workload.pods}
        slots = {
            each.name: [slot_name(each.name, n) for n in range(each.replicas)] for each in self.graph.spec.components
        }
        lacking = {name: [slot for slot in own if slot not in component] for name, own in slots.items()}

        def completed(call: Call) -> Call:
            names = dict.fromkeys(component[name] for name in call.callers if name in component)
            more = (slot for name in names for slot in lacking.get(name, ()))
            return call._replace(callers=tuple(dict.fromkeys((*call.callers, *more))))

        return replace(measured, calls=tuple(map(completed, measured.calls)))
