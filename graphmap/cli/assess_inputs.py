"""What `assess` starts from: the files and the live cluster, with every pod and workload taken as GraphMap's."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from graphmap.cluster.nodes import NodeRecord
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.services import Services
from graphmap.cluster.workloads import Graph, read_graph
from graphmap.discover.manifests import from_records
from graphmap.discover.speeds import Speeds
from graphmap.errors import InvalidInput
from graphmap.files.inference import Inference
from graphmap.files.manifests import Arriving, read_manifests
from graphmap.files.sources import Remarks
from graphmap.planning.situation import Situation
from graphmap.planning.snapshot import LiveCluster, Snapshot, live_objects, take_snapshot
from graphmap.spec.base import some
from graphmap.spec.names import SCHEDULER_NAME
from graphmap.spec.quantities import parse_positive_bandwidth
from graphmap.spec.substrate import SubstrateSpec
from graphmap.units import format_bandwidth

NODE_BANDWIDTH = "10G"
"""The speed of a node's link if no flag gives one. The chart assumes the same."""
OVERSUBSCRIPTION = 4
"""An uplink that nobody has stated is taken to carry a quarter of what the nodes below it can send."""


class NetworkOrigin(NamedTuple):
    """Where the network's description comes from."""

    assumed: bool
    words: str


class AssessInputs(NamedTuple):
    situation: Situation
    graphs: list[Graph]
    network: NetworkOrigin
    remarks: Remarks
    services: Services


def read_inputs(
    files: list[str], namespace: str, cluster: LiveCluster | None, speeds: Speeds, labels: list[str]
) -> AssessInputs:
    manifests, snapshot = read_manifests(files, namespace), take_snapshot(cluster) if cluster else Snapshot()
    live = live_objects(cluster, snapshot.notes) if cluster else ()
    inference = Inference(manifests, namespace, True, live, [stored.graph for stored in snapshot.graphs])
    inferred = [Arriving(read_graph(each.manifest), 0.0, each.other.place) for each in inference.inferred]
    manifests.graphs = list({each.graph.key: each for each in [*manifests.graphs, *inferred]}.values())
    graphs = inference.present | {each.graph.key: each.graph for each in inferred}

    def as_ours(pod: PodRecord) -> PodRecord:
        return replace(pod, scheduler=SCHEDULER_NAME)

    manifests.pods, snapshot.pods = list(map(as_ours, manifests.pods)), list(map(as_ours, snapshot.pods))
    if not (nodes := {node.name: node for node in [*snapshot.nodes, *manifests.nodes]}):
        advice = "" if cluster else "; add the output of `kubectl get nodes -o yaml`, or use --cluster"
        raise InvalidInput("\n".join([*manifests.notes, f"there are no Nodes{advice}"]))
    network = NetworkOrigin(False, "declared in the Substrate")
    if speeds.node or speeds.uplinks or labels or not (manifests.substrate or snapshot.substrate):
        if manifests.substrate or snapshot.substrate:
            manifests.notes.append("the Substrate is not used, because flags describe the network")
        manifests.substrate, network = _from_labels(list(nodes.values()), speeds, labels, manifests.notes)
        manifests.substrate_place, snapshot.down_links = "the network from node labels", []
    situation = Situation(manifests, snapshot)
    situation.notes += [*inference.remarks.notes(), *_left_out(situation)]
    return AssessInputs(
        situation, [graphs[key] for key in sorted(graphs)], network, inference.remarks, inference.services
    )


def _from_labels(
    nodes: list[NodeRecord], speeds: Speeds, labels: list[str], notes: list[str]
) -> tuple[SubstrateSpec, NetworkOrigin]:
    node_bandwidth = speeds.node or NODE_BANDWIDTH
    draft = from_records(nodes, Speeds(node_bandwidth, speeds.uplinks or [node_bandwidth]), labels)
    # The other notes are about the flags, and about where pods can go once the Substrate is applied.
    notes += (note for note in draft.notes if not note.startswith(("labels give no speeds", "nodes without")))
    tiers = draft.spec["tiers"]
    for depth, tier in enumerate(() if speeds.uplinks else tiers, 1):
        below = Counter(tuple(node.labels.get(each["label"]) for each in tiers[:depth]) for node in nodes)
        most = max((count for values, count in below.items() if None not in values), default=1)
        tier["uplink"] = format_bandwidth(parse_positive_bandwidth(node_bandwidth) * max(most / OVERSUBSCRIPTION, 1))
    parts = [f"{node_bandwidth} for each node", *(f"{tier['uplink']} above each {tier['label']}" for tier in tiers)]
    lacking = ["--node-bandwidth"] * (not speeds.node) + ["--uplink"] * bool(tiers and not speeds.uplinks)
    words = f"{'assumed' if lacking else 'declared in flags'}: {', '.join(parts)}"
    words += f". Give the real speeds with {' and '.join(lacking)}" if lacking else ""
    return SubstrateSpec.parse(draft.spec), NetworkOrigin(bool(lacking), words)


def _left_out(situation: Situation) -> Iterator[str]:
    bound = (pod for pod in situation.pods.values() if pod.node and pod.live)
    if outside := [f"{pod.namespace}/{pod.name}" for pod in bound if not situation.substrate.has_node(pod.node or "")]:
        yield f"pods whose nodes are not in the network are left out: {some(outside)}"
