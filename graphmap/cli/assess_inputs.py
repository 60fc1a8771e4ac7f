"""What `assess` starts from: the files and the live cluster, with every pod and workload taken as GraphMap's."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from graphmap.assess.findings import NetworkOrigin
from graphmap.assess.gpus import GpuUse, gpu_use
from graphmap.cluster.network import assumed_types
from graphmap.cluster.nodes import NodeRecord
from graphmap.cluster.pods import PodRecord
from graphmap.cluster.services import Services
from graphmap.cluster.workloads import Graph, read_graph
from graphmap.discover.clouds import LISTED_TYPES, NodeSpeeds, ZonePrice, cloud_of, zone_price
from graphmap.discover.labels import WELL_KNOWN
from graphmap.discover.manifests import from_records
from graphmap.discover.speeds import Speeds
from graphmap.errors import InvalidInput
from graphmap.files.inference import Inference
from graphmap.files.manifests import Arriving, read_manifests
from graphmap.files.sources import Remarks
from graphmap.planning.situation import Situation
from graphmap.planning.snapshot import LiveCluster, Snapshot, live_objects, take_snapshot
from graphmap.spec.base import some
from graphmap.spec.names import BANDWIDTH_LABELS, SCHEDULER_NAME, ZONE_LABEL
from graphmap.spec.quantities import parse_positive_bandwidth, parse_quantity
from graphmap.spec.substrate import SubstrateSpec
from graphmap.units import format_bandwidth

NODE_BANDWIDTH = "10G"
"""The speed of a node's link if neither its labels nor a flag give one. The chart assumes the same."""
OVERSUBSCRIPTION = 4
"""An uplink that nobody has stated is taken to carry a quarter of what the nodes below it can send. That of a
cloud's zone or region is taken to carry all of it: a cloud limits each instance, and not a tenant's zone."""


class AssessInputs(NamedTuple):
    situation: Situation
    graphs: list[Graph]
    network: NetworkOrigin
    remarks: Remarks
    services: Services
    gpus: GpuUse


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
    records, spec = list(nodes.values()), manifests.substrate or snapshot.substrate
    if spec is None or speeds.node or speeds.uplinks or labels:
        if spec:
            manifests.notes.append("the Substrate is not used, because flags describe the network")
        spec, network = _from_labels(records, speeds, labels, manifests.notes)
        manifests.substrate, manifests.substrate_place, snapshot.down_links = spec, "the network from node labels", []
    else:
        network = _declared(spec, records, manifests.notes)
    spec, price = _priced(spec, records, speeds.zone_price)
    network = network._replace(price=price.words, price_assumed=price.assumed)
    if speeds.zone_price is not None and price.amount is None:
        manifests.notes.append(f"the price of traffic between zones is {price.words}")
    if manifests.substrate:
        manifests.substrate = spec
    else:
        snapshot.substrate = spec
    situation = Situation(manifests, snapshot)
    situation.notes += [*inference.remarks.notes(), *_left_out(situation)]
    gpus = gpu_use(situation, graphs.values(), inference.pod_group_of)
    return AssessInputs(
        situation, [graphs[key] for key in sorted(graphs)], network, inference.remarks, inference.services, gpus
    )


def _declared(spec: SubstrateSpec, nodes: list[NodeRecord], notes: list[str]) -> NetworkOrigin:
    words = "declared in the Substrate"
    if types := assumed_types(spec, nodes):
        speed = format_bandwidth(spec.node_bandwidth or 0)
        words += f", which assumes {speed} for {some(types, LISTED_TYPES)}. Give the real speeds in its nodeBandwidths"
    unread = {
        key
        for node in nodes
        if not spec.stated_bandwidth(node.labels)
        for key in BANDWIDTH_LABELS
        if key in node.labels
    }
    if spec.node_bandwidth and (keys := sorted(unread - {*spec.node_bandwidth_labels})):
        notes.append(f"the Substrate does not use the speeds in {some(keys)}; add that to its nodeBandwidthLabels")
    return NetworkOrigin(bool(types), words, bool(types))


def _from_labels(
    nodes: list[NodeRecord], speeds: Speeds, labels: list[str], notes: list[str]
) -> tuple[SubstrateSpec, NetworkOrigin]:
    node_bandwidth, known = speeds.node or NODE_BANDWIDTH, NodeSpeeds(nodes)
    draft = from_records(nodes, Speeds(node_bandwidth, speeds.uplinks or [node_bandwidth]), labels)
    # The note that is left out is about where pods can go once the Substrate is applied.
    notes += (note for note in draft.notes if not note.startswith("nodes without"))
    tiers = [{"label": tier["label"], "uplink": tier["uplink"]} for tier in draft.spec["tiers"]]
    spec = SubstrateSpec.parse(draft.spec)
    own = [spec.stated_bandwidth(node.labels) or parse_positive_bandwidth(node_bandwidth) for node in nodes]
    for depth, tier in enumerate(() if speeds.uplinks else tiers, 1):
        below = defaultdict(list)
        for node, bandwidth in zip(nodes, own, strict=True):
            below[tuple(node.labels.get(each["label"]) for each in tiers[:depth])].append(bandwidth)
        factor = 1 if cloud_of(nodes) and tier["label"] in WELL_KNOWN else OVERSUBSCRIPTION
        sums = (sum(each) / factor for values, each in below.items() if None not in values)
        tier["uplink"] = format_bandwidth(max([*sums, *own]))
    parts = [known.describe(node_bandwidth), *(f"{tier['uplink']} above each {tier['label']}" for tier in tiers)]
    guessed = bool(known.unknown and not speeds.node)
    lacking = ["--node-bandwidth"] * guessed + ["--uplink"] * bool(tiers and not speeds.uplinks)
    if known.fields:
        words = ", ".join([parts[0], *(part if speeds.uplinks else f"an assumed {part}" for part in parts[1:])])
    else:
        words = f"{'assumed' if lacking else 'declared in flags'}: {', '.join(parts)}"
    words += f". Give the real speeds with {' and '.join(lacking)}" if lacking else ""
    return SubstrateSpec.parse(draft.spec | {"tiers": tiers}), NetworkOrigin(bool(lacking), words, guessed)


def _priced(spec: SubstrateSpec, nodes: list[NodeRecord], flag: str | None) -> tuple[SubstrateSpec, ZonePrice]:
    """Gives the zones' tier the flag's price. With no flag, the Substrate's prices count, or else the cloud's."""
    own = [
        f"{tier.price_per_gb:g} a GB between values of {tier.label}"
        for tier in spec.tiers
        if tier.price_per_gb is not None
    ]
    if own and flag is None:
        return spec, ZonePrice(None, f"declared in the Substrate: {', '.join(own)}")
    price = zone_price(flag, nodes, [tier.label for tier in spec.tiers])
    update = {} if price.amount is None else {"price_per_gb": parse_quantity(price.amount)}
    tiers = [tier.model_copy(update=update) if tier.label == ZONE_LABEL else tier for tier in spec.tiers]
    return spec.model_copy(update={"tiers": tiers}), price


def _left_out(situation: Situation) -> Iterator[str]:
    bound = (pod for pod in situation.pods.values() if pod.node and pod.live)
    if outside := [f"{pod.namespace}/{pod.name}" for pod in bound if not situation.substrate.has_node(pod.node or "")]:
        yield f"pods whose nodes are not in the network are left out: {some(outside)}"
