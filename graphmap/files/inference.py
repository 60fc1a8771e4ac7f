"""The graphs that the operator would infer from the sources in files and in a cluster, and which graph each joins."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from graphmap.cluster.membership import Selectors
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.selectors import Json, Labels, matches
from graphmap.cluster.services import ServiceRecord, Services
from graphmap.cluster.workloads import Graph, read_graph
from graphmap.errors import InvalidInput
from graphmap.files.manifests import Manifests, Other, arrival_time
from graphmap.files.sources import NOT_OURS, Listed, Remarks, SourceReader
from graphmap.infer import job_graphs, service_graphs
from graphmap.infer.adapters.pod_group import PodGroup
from graphmap.infer.jobs import MAX_SOURCE_PODS, roles_in_graphs
from graphmap.infer.manifest import possible_names
from graphmap.infer.measured import with_figures
from graphmap.infer.packing import GRAPH_NAME
from graphmap.infer.pod_groups import GroupPod, group_graphs, groups_named_by, under_pod_groups
from graphmap.infer.reading import with_roles
from graphmap.infer.remarks import remarks_on, remarks_on_group
from graphmap.infer.services import fits_a_graph
from graphmap.infer.source import IN_POD_GROUP, Role, Source
from graphmap.measured import Figures
from graphmap.spec.base import suggestion
from graphmap.spec.fields import Field
from graphmap.spec.names import ARRIVAL_ANNOTATION, COMPONENT_LABEL, POD_GROUP_LABEL, SCHEDULER_NAME, WORKLOAD_LABEL

_ALONE = "it needs no graph and is simply scheduled, because"


class Inferred(NamedTuple):
    manifest: Json
    other: Other
    """The object that the graph is inferred from. For a graph of services, it is the first such object."""
    time: float


class Joining(NamedTuple):
    """A role whose pods join a graph."""

    listed: Listed
    role: Role
    written: tuple[str, str] | None = None
    """The written graph and the component that the pods join, or None if they join an inferred graph."""


class Inference:
    def __init__(
        self,
        manifests: Manifests,
        namespace: str,
        everything: bool = False,
        live_objects: Iterable[Other] = (),
        live_graphs: Sequence[Graph] = (),
        figures: Figures | None = None,
    ) -> None:
        """With `everything`, every source counts as naming GraphMap. `figures` take the place of advised traffic."""
        self.everything, self._figures = everything, figures
        self.inferred: list[Inferred] = []
        self.joining: list[Joining] = []
        self.remarks = Remarks()
        self.stranded = False
        """Whether a source in a file names a graph or a component that is missing. Its pods would wait for that."""
        graphs = [*live_graphs, *(each.graph for each in manifests.graphs)]
        self.present = {graph.key: graph for graph in graphs}
        self._written = Selectors()
        for graph in self.present.values():
            if not graph.inferred:
                self._written.put(graph)

        reader = SourceReader([*manifests.others, *live_objects], namespace, everything, self.remarks)
        hosts = {source.owner: source.layout.hosts for source, *_ in reader.sources if source.layout.hosts}
        self.services = Services((each for own in reader.services.values() for each in own), hosts)
        self._groups = {
            name: {key: group for key, (group, _) in own.items()} for name, own in reader.pod_groups.items()
        }
        self._naming: dict[str, list[Source]] = defaultdict(list)
        """By namespace: the sources that name a PodGroup."""
        peers = defaultdict(set, {name: {each.name for each in own} for name, own in reader.services.items()})
        for source, *_ in reader.sources:
            self._naming[source.ref.namespace] += [source] * bool(groups_named_by(source))
            peers[source.ref.namespace] |= {source.ref.name} if source.is_service else set()
        services: dict[str, list[Listed]] = defaultdict(list)
        for listed in reader.sources:
            try:
                if (own := self._to_infer(listed, peers[listed.source.ref.namespace])) and own.source.is_service:
                    services[own.source.ref.namespace].append(own)
                elif own:
                    self._infer_job(own)
            except InvalidInput as error:
                self.remarks.refuse(listed.other, error)
        for name, members in services.items():
            self._infer_services(name, members, reader.services[name], live_graphs)
        self._infer_pod_groups(reader, [pod for pod in manifests.pods if pod.scheduler == SCHEDULER_NAME])

    def pod_group_of(self, namespace: str, labels: Labels) -> PodGroup | None:
        return self._groups.get(namespace, {}).get(labels.get(POD_GROUP_LABEL, ""))

    def _to_infer(self, listed: Listed, peers: Collection[str]) -> Listed | None:
        """The source with just the roles that name GraphMap and join no written graph."""
        namespace, roles, ours = listed.source.ref.namespace, [], []
        source = under_pod_groups(listed.source, self._groups.get(namespace, {}), self._naming[namespace])
        listed = listed._replace(source=source)
        if not source.active:
            self.remarks.pass_over(listed.name, f"it {source.layout.idle}")
            return None
        for role in (role for role in source.layout.roles if role.replicas):
            if not (self.everything or role.scheduler == SCHEDULER_NAME):
                self.remarks.pass_over(listed.name_of(role), NOT_OURS)
            elif WORKLOAD_LABEL in role.labels:
                self._join_by_labels(listed, role)
            elif member := self._written.membership(source.ref.namespace, role.labels):
                self.joining.append(Joining(listed, role, (member.workload, member.component)))
            else:
                ours.append(role)
                if role.no_graph == IN_POD_GROUP:
                    self.joining.append(Joining(listed, role))
                elif role.no_graph:
                    self.remarks.pass_over(listed.name_of(role), f"{_ALONE} {role.no_graph}")
                else:
                    roles.append(role)
        if ours:
            self.remarks.tell(listed.name, remarks_on(with_roles(source, ours), peers))
        return listed._replace(source=with_roles(source, roles)) if roles else None

    def _infer_pod_groups(self, reader: SourceReader, pods: Iterable[PodRecord]) -> None:
        for (namespace, name), members in self._group_members(pods).items():
            if name in reader.pod_groups[namespace]:
                group, other = reader.pod_groups[namespace][name]
                self.remarks.tell(str(group.ref), remarks_on_group(group))
                try:
                    self._add(group_graphs(group, members, self._naming[namespace]) or [], other, _time_of(other))
                except InvalidInput as error:
                    self.remarks.refuse(other, error)

    def _group_members(self, pods: Iterable[PodRecord]) -> dict[tuple[str, str], list[GroupPod]]:
        """Returns by namespace and name the pods of each PodGroup: those that sources make, and those in the files."""
        members: dict[tuple[str, str], list[GroupPod]] = defaultdict(list)
        named = [pod for pod in pods if POD_GROUP_LABEL in pod.labels and not pod.terminating]
        for (source, *_), role, _ in (each for each in self.joining if POD_GROUP_LABEL in each.role.labels):
            namespace, copies = source.ref.namespace, source.layout.groups.replicas if source.layout.groups else 1
            named = [pod for pod in named if not (pod.namespace == namespace and matches(role.selector, pod.labels))]
            is_taken = role.no_graph != IN_POD_GROUP or self._written.membership(namespace, role.labels) is not None
            made = (GroupPod(labels, role.annotations, is_taken) for _ in range(copies) for labels in role.each_pod())
            members[namespace, role.labels[POD_GROUP_LABEL]] += islice(made, MAX_SOURCE_PODS)
        inferred = Selectors()
        for each in self.inferred if named else ():
            inferred.put(read_graph(each.manifest))
        for pod in named:
            is_taken = any(each.resolve(pod).workload for each in (self._written, inferred))
            members[pod.namespace, pod.labels[POD_GROUP_LABEL]].append(GroupPod(pod.labels, pod.annotations, is_taken))
        return members

    def _join_by_labels(self, listed: Listed, role: Role) -> None:
        name, component = role.labels[WORKLOAD_LABEL], role.labels.get(COMPONENT_LABEL)
        graph = self.present.get(f"{listed.source.ref.namespace}/{name}")
        components = [each.name for each in graph.spec.components] if graph else []
        if graph is None:
            lack, fix = "which is missing", f"add it, or remove the label {WORKLOAD_LABEL} to have a graph inferred"
        elif component is None:
            lack, fix = "but none of its components", f"add the label {COMPONENT_LABEL}"
        elif component not in components:
            lack, fix = f"which has no component {component!r}", suggestion(component, components)
        else:
            self.joining.append(Joining(listed, role, (name, component)))
            return
        self.remarks.note(f"{listed.other.place}: its pods name the WorkloadGraph {name}, {lack}, so they wait; {fix}")
        self.stranded |= not listed.other.live

    def _infer_job(self, listed: Listed) -> None:
        time, graphs = _time_of(listed.other), job_graphs(listed.source)
        self._add(with_figures(graphs, listed.source, self._figures) if self._figures else graphs, listed.other, time)
        joining = roles_in_graphs(listed.source)
        for role in listed.source.layout.roles:
            if role in joining:
                self.joining.append(Joining(listed, role))
            else:
                self.remarks.pass_over(listed.name_of(role), f"{_ALONE} it runs before or after the job's ranks")

    def _infer_services(
        self, namespace: str, members: list[Listed], services: list[ServiceRecord], live_graphs: Sequence[Graph]
    ) -> None:
        before = {
            graph.name: [component.name for component in graph.spec.components]
            for graph in live_graphs
            if graph.inferred and graph.namespace == namespace and graph.name.startswith(GRAPH_NAME)
        }
        graphs = service_graphs(namespace, (each.source for each in members), services, before, self._figures)
        self._add(graphs, members[0].other)
        for listed in members:
            if fits_a_graph(listed.source):
                self.joining.append(Joining(listed, listed.source.layout.roles[0]))
            else:
                self.remarks.pass_over(listed.name, "it has too many pods for a graph, so they are simply scheduled")

    def _add(self, graphs: Iterable[Json], other: Other, time: float = 0.0) -> None:
        """Records inferred graphs. One whose name a written graph already has gets another name."""
        for graph in graphs:
            metadata = graph["metadata"]
            holders = {
                name: self.present.get(f"{metadata['namespace']}/{name}") for name in possible_names(metadata["name"])
            }
            name = next((name for name, holder in holders.items() if not holder or holder.inferred), metadata["name"])
            self.inferred.append(Inferred({**graph, "metadata": metadata | {"name": name}}, other, time))


def _time_of(other: Other) -> float:
    return arrival_time(Field(other.body).at("metadata", "annotations", ARRIVAL_ANNOTATION).text("0"))
