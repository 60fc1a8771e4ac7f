"""One graph's part of the figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from graphmap.cluster.owners import Owner
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.workloads import Graph
from graphmap.measured.figures import Figures
from graphmap.measured.flows import with_measured
from graphmap.measured.last_runs import LastRuns
from graphmap.measured.rollouts import after_rollouts
from graphmap.model.workload import Workload
from graphmap.spec.names import split_slot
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

    def expected(self, workload: Workload) -> Workload:
        """The workload with the traffic that its pods are expected to send."""
        return self._with_measured(workload, self.owners(workload))

    def to_place(self, workload: Workload) -> Workload:
        """The workload as it will be once the rollouts under way have ended. The result may have more pods."""
        replicas = {each.name: each.replicas for each in self.graph.spec.components}
        return after_rollouts(workload, self.owners(workload), self.pods, replicas, self._with_measured)

    def owners(self, workload: Workload) -> list[Owner | None]:
        """Each pod's owner. An empty slot has that of another pod of its component, or else that of its template."""
        usual = {split_slot(slot)[0]: pod.owner for slot, pod in self.pods.items() if pod.owner}
        for each in self.graph.spec.components:
            if each.template and each.name not in usual:
                kind = "Job" if each.template["spec"].get("restartPolicy") in ("Never", "OnFailure") else "StatefulSet"
                usual[each.name] = Owner(self.graph.namespace, kind, f"{self.graph.name}-{each.name}")
        return [
            own.owner if (own := self.pods.get(pod.name)) and own.owner else usual.get(split_slot(pod.name)[0])
            for pod in workload.pods
        ]

    def _with_measured(self, workload: Workload, owners: Sequence[Owner | None]) -> Workload:
        figures = self.last_runs.beside(self.figures, owners) if self.last_runs else self.figures
        return with_measured(workload, owners, figures, advised=self.graph.spec.traffic_policy is TrafficPolicy.ADVISE)
