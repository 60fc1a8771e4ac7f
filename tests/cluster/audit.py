"""Checks that share no code with GraphMap: they work from the API objects and the documented formats alone."""

import base64
import contextlib
import gzip
import itertools
import json
import threading
import time
from collections import Counter, defaultdict
from functools import cache

import networkx as nx
import pytest
from prometheus_client.parser import text_string_to_metric_families

from hack.api import ApiError
from hack.process import http_get

SLOT = "graphmap.io/slot"
SUFFIXES = {"m": 1e-3, "M": 1e6, "G": 1e9}


def quantity(text):
    return float(text[:-1]) * SUFFIXES[text[-1]] if text[-1] in SUFFIXES else float(text)


def audit(api, graphmap):
    """Assert that the placements match the pods, and the metrics both. Returns the load of each link that has one."""
    nodes = {node["metadata"]["name"]: node for node in api.items("nodes")}
    network = network_of(api.get("substrates", "default")["spec"], nodes)
    pods = [pod for pod in api.items("pods") if pod["spec"].get("nodeName") in nodes]
    pods = [pod for pod in pods if pod["status"]["phase"] not in ("Succeeded", "Failed")]
    hop_loads, cpu = Counter(), Counter()
    for pod in pods:
        cpu[pod["spec"]["nodeName"]] += cpu_of(pod)
    for graph in api.items("workloadgraphs"):
        placement = graph.get("status", {}).get("placement", {"pods": {}, "components": [], "traffic": []})
        taken = slots_with_bound_pods(graph, placement, pods)
        sizes = {each["name"]: each["requests"].get("cpu", 0) for each in placement["components"]}
        for slot in placement["pods"].keys() - taken:
            cpu[placement["pods"][slot]] += sizes[slot.rpartition("-")[0]]
        hop_loads += loads_of(placement, network)
    link_loads = Counter({frozenset((a, b)): max(load, hop_loads[b, a]) for (a, b), load in hop_loads.items()})

    samples = defaultdict(dict)
    for family in text_string_to_metric_families(http_get(graphmap.metrics_port, "/metrics")):
        for sample in family.samples:
            labels = sample.labels
            key = (labels["from"], labels["to"]) if "from" in labels else tuple(labels.values())
            is_link = "from" in labels and "_direction_" not in sample.name
            samples[sample.name][frozenset(key) if is_link else key] = sample.value
    directions = {hop: hop_loads[hop] / 8 for hop in network.to_directed().edges}
    assert samples["graphmap_link_direction_load_bytes_per_second"] == pytest.approx(directions)
    congestion = {
        frozenset((a, b)): link_loads[frozenset((a, b))] / limit for a, b, limit in network.edges(data="limit")
    }
    assert samples["graphmap_link_congestion_ratio"] == pytest.approx(congestion)
    assert samples["graphmap_peak_congestion_ratio"]["link",] == pytest.approx(max(congestion.values()))
    fullness = {
        name: cpu[name] / quantity(nodes[name]["status"]["allocatable"]["cpu"]) for name in nodes if name in network
    }
    exported = {
        node: value for (node, kind), value in samples["graphmap_node_congestion_ratio"].items() if kind == "cpu"
    }
    assert exported == pytest.approx(fullness)
    return dict(link_loads)


def graph_of(pod):
    """An inferred graph is named after its Job."""
    labels = pod["metadata"].get("labels", {})
    return labels.get("graphmap.io/workload") or f"job-{labels.get('job-name')}"


def cpu_of(pod):
    """Right for pods with no init containers, which are all that are audited."""
    return sum(quantity(each["resources"].get("requests", {}).get("cpu", "0")) for each in pod["spec"]["containers"])


def slots_with_bound_pods(graph, placement, pods):
    metadata, spec, taken = graph["metadata"], graph["spec"], set()
    for pod in pods:
        slot = pod["metadata"].get("annotations", {}).get(SLOT)
        if (pod["metadata"]["namespace"], graph_of(pod)) == (metadata["namespace"], metadata["name"]):
            in_place = placement["pods"].get(slot) == pod["spec"]["nodeName"]
            if "deletionTimestamp" not in pod["metadata"]:
                assert in_place, f"{pod['metadata']['name']} is not where the placement has {slot}"
            taken |= {slot} if in_place else set()
    if placement.get("generation") == metadata["generation"]:
        declared = [(each["from"], each["to"], quantity(each["bandwidth"])) for each in spec.get("traffic", ())]
        assert [(each["from"], each["to"], each["bandwidth"]) for each in placement["traffic"]] == declared
    return taken


def network_of(spec, nodes):
    network = nx.Graph(routing=spec["routing"])
    switches = {switch["name"] for switch in spec.get("switches", ())}
    for link in spec.get("links", ()):
        if all(end in nodes or end in switches for end in link["between"]):
            network.add_edge(*link["between"], limit=quantity(link["bandwidth"]))
    tiers = spec.get("tiers", ())
    for name, node in nodes.items():
        labels, above = node["metadata"]["labels"], "core"
        if "nodeBandwidth" in spec:
            for tier in itertools.takewhile(lambda tier, labels=labels: tier["label"] in labels, tiers):
                network.add_edge(above, above := f"{above}/{labels[tier['label']]}", limit=quantity(tier["uplink"]))
            network.add_edge(name, above, limit=quantity(spec["nodeBandwidth"]))
    return network


def loads_of(placement, network):
    """What it reserves, by hop. ECMP is taken as even over all shortest paths, as in trees and leaf-spine fabrics."""
    nodes, loads, pinned = placement["pods"], Counter(), pinned_paths(placement)
    shortest = cache(lambda a, b: list(nx.all_shortest_paths(network, a, b)))
    for a, b, bandwidth in () if placement.get("trafficPolicy") == "Advise" else flows_of(placement):
        if nodes.get(a) in network and nodes.get(b) in network and nodes[a] != nodes[b]:
            ecmp = network.graph["routing"] == "ECMP"
            paths = shortest(nodes[a], nodes[b]) if ecmp else [pinned[a, b]]
            for path in paths:
                assert nx.is_path(network, path), path
                for hop in itertools.pairwise(path):
                    loads[hop] += bandwidth / len(paths)
    return loads


def flows_of(placement):
    slots = {}
    for component in placement["components"]:
        placed = {
            int(slot.rpartition("-")[2]) for slot in placement["pods"] if slot.rpartition("-")[0] == component["name"]
        }
        slots[component["name"]] = [
            f"{component['name']}-{i}" for i in sorted({*range(component["replicas"]), *placed})
        ]
    for entry in placement["traffic"]:
        sources, targets = slots[entry["from"]], slots[entry["to"]]
        if entry["pattern"] == "Ring":
            pairs = set(itertools.pairwise(sources + sources[:1]))
        else:
            assert entry["pattern"] == "AllToAll"
            pairs = set(itertools.product(sources, targets))
        if entry.get("direction") != "OneWay":
            pairs |= {(b, a) for a, b in pairs}
        yield from ((a, b, entry["bandwidth"]) for a, b in pairs if a != b)


def pinned_paths(placement):
    if "paths" not in placement:
        return {}
    table, nodes, paths = json.loads(gzip.decompress(base64.b64decode(placement["paths"]))), placement["pods"], {}
    for route in table["routes"]:
        for number in itertools.accumulate(route["pairs"]):
            a, b = (table["slots"][index] for index in divmod(number, len(table["slots"])))
            paths[a, b] = [nodes[a], *route["via"], nodes[b]]
            paths[b, a] = paths[a, b][::-1]
    return paths


class Witness:
    """Records every version of a namespace's pods and graphs. One etcd numbers both, so they can be put in order."""

    def __init__(self, api, namespace):
        self._history = {}
        self.last_change = time.monotonic()
        self._stopped = threading.Event()
        for resource in ("pods", "workloadgraphs"):
            threading.Thread(target=self._follow, args=(api, resource, namespace), daemon=True).start()

    def stop(self):
        self._stopped.set()

    @property
    def version(self):
        return max(list(self._history), default=0)

    def in_order(self):
        """Each change, as its resource, its kind of event and the object."""
        return [change for _, change in sorted(dict(self._history).items())]

    def versions(self, resource):
        return [item for kind, _, item in self.in_order() if kind == resource]

    def unplanned_bindings(self):
        """The pods that GraphMap bound to a node which their graph's stored placement did not name just then."""
        graphs, unplanned, seen = self.versions("workloadgraphs"), [], set()
        for pod in self.versions("pods"):
            metadata, annotations = pod["metadata"], pod["metadata"].get("annotations", {})
            if "graphmap.io/placement" in annotations and metadata["uid"] not in seen:
                seen.add(metadata["uid"])
                stored = [
                    each.get("status", {}).get("placement", {}).get("pods", {})
                    for each in graphs
                    if annotations["graphmap.io/placement"].startswith(each["metadata"]["uid"])
                    if int(each["metadata"]["resourceVersion"]) < int(metadata["resourceVersion"])
                ]
                if not stored or stored[-1].get(annotations[SLOT]) != pod["spec"]["nodeName"]:
                    unplanned.append(metadata["name"])
        return unplanned

    def _follow(self, api, resource, namespace):
        while not self._stopped.is_set():
            with contextlib.suppress(ApiError):
                for event, item in api.watch(resource, namespace):
                    if self._stopped.is_set():
                        return
                    if event != "ERROR":
                        self._history[int(item["metadata"]["resourceVersion"])] = resource, event, item
                        self.last_change = time.monotonic()
            self._stopped.wait(0.05)
