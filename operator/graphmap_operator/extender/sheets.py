"""What the extender knows of each graph, and the answers that follow from it."""

from collections.abc import Mapping
from typing import NamedTuple

from graphmap.spec.names import COMPONENT_LABEL, WORKLOAD_LABEL, index_of, slot_name

SIGNATURE = "GraphMap: "
"""Begins each refusal, which kube-scheduler copies into the pod's condition."""
UNKNOWN_POD = f"{SIGNATURE}the pod is gone, or is another scheduler's"


class Sheet(NamedTuple):
    """One graph and the pods that name it. The default is that of a graph which nobody has heard of."""

    nodes: Mapping[str, str | None] = {}
    """By pod uid: where it is or may be bound."""
    vacant: Mapping[str, str] = {}
    """By slot: where a pod that is yet to come may be bound."""
    exists: bool = False
    components: frozenset[str] | None = None
    """None without a valid spec."""

    def why_not(self, labels: Mapping[str, str]) -> str:
        """For a pod with no node. The text holds no figures: whenever it changes, kube-scheduler retries at once."""
        name, component = labels.get(WORKLOAD_LABEL), labels.get(COMPONENT_LABEL)
        if not (name and component):
            return f"{SIGNATURE}the pod needs the labels {WORKLOAD_LABEL} and {COMPONENT_LABEL}"
        if not self.exists:
            return f"{SIGNATURE}WorkloadGraph {name} does not exist"
        if self.components is not None and component not in self.components:
            return f"{SIGNATURE}WorkloadGraph {name} has no component {component}"
        return f"{SIGNATURE}waiting for a place in WorkloadGraph {name}, whose status says why"

    def vacancy_for(self, labels: Mapping[str, str]) -> str | None:
        """The node for a pod that the operator has yet to see, if its index label picks a vacant slot."""
        index = index_of(labels)
        return None if index is None else self.vacant.get(slot_name(labels.get(COMPONENT_LABEL, ""), index))


class Sheets:
    def __init__(self) -> None:
        self._by_graph: dict[str, Sheet] = {}
        self._graph_of: dict[str, str] = {}

    def put(self, graph_key: str, sheet: Sheet) -> None:
        for uid in self.of_graph(graph_key).nodes:
            if self._graph_of.get(uid) == graph_key:  # A pod whose label was changed may be on another by now.
                del self._graph_of[uid]
        self._graph_of |= dict.fromkeys(sheet.nodes, graph_key)
        self._by_graph[graph_key] = sheet
        if sheet == Sheet():
            del self._by_graph[graph_key]

    def of_graph(self, graph_key: str) -> Sheet:
        return self._by_graph.get(graph_key, Sheet())

    def of_pod(self, uid: str) -> Sheet | None:
        return self._by_graph[self._graph_of[uid]] if uid in self._graph_of else None
