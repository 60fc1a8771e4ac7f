"""Measured figures in a job's inferred graphs. `calls` has the same for Deployments and StatefulSets."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.cluster.membership import Selectors
from graphmap.cluster.owners import Owner
from graphmap.cluster.selectors import Json
from graphmap.cluster.traffic import flows
from graphmap.cluster.workloads import read_graph
from graphmap.infer import kinds
from graphmap.infer.manifest import entry
from graphmap.infer.services import call_pattern
from graphmap.infer.source import Role, Source
from graphmap.measured import Figures
from graphmap.measured.flows import between_components, sizes_with_measured
from graphmap.model.workload import Pod, Workload
from graphmap.spec.labels import GROUP_INDEX, JOB_INDEX, WORKER_INDEX
from graphmap.spec.names import slot_name
from graphmap.spec.workload import WorkloadGraphSpec
from graphmap.units import format_bandwidth


def owner_to_come(source: Source, role: Role, labels: Mapping[str, str]) -> Owner:
    """The owner that a pod with these labels will have."""
    kind, namespace, name = source.ref
    if kind in (kinds.JOB_SET.name, kinds.TRAIN_JOB.name):
        return Owner(namespace, kinds.JOB.name, f"{name}-{role.name}-{labels.get(JOB_INDEX) or 0}")
    if kind == kinds.LEADER_WORKER_SET.name:
        group = "" if labels.get(WORKER_INDEX) == "0" else f"-{labels.get(GROUP_INDEX)}"
        return Owner(namespace, kinds.STATEFUL_SET.name, name + group)
    return Owner(namespace, kind, name)


def with_figures(manifests: Sequence[Json], source: Source, figures: Figures) -> list[Json]:
    """Returns the graphs with measured `totalBandwidth` in each entry, and new entries for other measured traffic."""
    graphs, selectors = [read_graph(each) for each in manifests], Selectors()
    for graph in graphs:
        selectors.put(graph)
    owners: dict[tuple[str, str], list[Owner]] = defaultdict(list)
    groups = source.layout.groups
    for group in [{groups.label: str(number)} for number in range(groups.replicas)] if groups else [{}]:
        for role in source.layout.roles:
            for labels in role.each_pod():
                if member := selectors.membership(source.ref.namespace, labels | group):
                    owners[member.workload, member.component].append(owner_to_come(source, role, labels | group))
    measured = []
    for manifest, graph in zip(manifests, graphs, strict=True):
        own = [owner for each in graph.spec.components for owner in owners[graph.name, each.name][: each.replicas]]
        if len(own) == sum(each.replicas for each in graph.spec.components):  # A rollout's spare group has no pods.
            traffic = _traffic(graph.spec, manifest["spec"].get("traffic", ()), own, figures)
            manifest = {**manifest, "spec": manifest["spec"] | {"traffic": traffic}} if traffic else manifest
        measured.append(manifest)
    return measured


def _traffic(spec: WorkloadGraphSpec, entries: Sequence[Json], owners: list[Owner], figures: Figures) -> list[Json]:
    sizes = {each.name: each.replicas for each in spec.components}
    pods = [Pod(slot_name(name, index), {}, name) for name, size in sizes.items() for index in range(size)]
    advised = Workload.build(pods, *flows(sizes, spec.traffic))
    measured, traffic = sizes_with_measured(advised, owners, figures), []
    for fields, parsed in zip(entries, spec.traffic, strict=True):
        pairs, rates, _ = flows(sizes, [parsed])
        total = float((rates * bandwidth_of_pairs(measured, pairs) / bandwidth_of_pairs(advised, pairs)).sum())
        shape = {key: value for key, value in fields.items() if key != "bandwidth"}
        unchanged = math.isclose(total, rates.sum())
        traffic.append(fields if unchanged else shape | {"totalBandwidth": format_bandwidth(math.ceil(total))})
    new = bandwidth_of_pairs(advised, measured.flows) == 0
    rest = between_components(replace(measured, flows=measured.flows[new], bandwidth=measured.bandwidth[new]))
    return traffic + [entry(*ends, call_pattern(*ends, sizes), total=math.ceil(total)) for ends, total in rest.items()]


def bandwidth_of_pairs(workload: Workload, pairs: Ints) -> Floats:
    """Returns the bandwidth that the workload gives each pair of pods, or 0 where the pair has no flow."""
    weights = np.array([len(workload.pods), 1])
    known, wanted = np.append(workload.flows @ weights, len(workload.pods) ** 2), np.sort(pairs, axis=1) @ weights
    position = np.searchsorted(known, wanted)
    return np.where(known[position] == wanted, np.append(workload.bandwidth, 0.0)[position], 0.0)
