"""Applications on three zones of mixed instance types, and what a placement of them costs.

The scores and the bound are worked out here from the pods' nodes alone, with none of GraphMap's code.
"""

import itertools
import random
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from scipy import optimize, sparse

from graphmap.spec.names import ZONE_LABEL
from graphmap.spec.workload import WorkloadGraphSpec
from hack import manifests
from hack.api import Object
from hack.offline_leader import OfflineLeader

TYPE_LABEL = "node.kubernetes.io/instance-type"
TYPES = {"m5.large": (2, 750e6), "m5.xlarge": (4, 1250e6), "m5.2xlarge": (8, 2500e6), "m5.8xlarge": (32, 10e9)}
"""Each type's cpus and baseline bandwidth, from the EC2 documentation."""
ZONES, PRICE = ("a", "b", "c"), 0.02
MONTHLY_COST = 730 * 3600 / 8e9 * PRICE
"""Of one bit per second between zones."""
FULLEST = 0.6

Hosts = Mapping[str, Sequence[str]]
"""The nodes of each service's pods."""


class Service(NamedTuple):
    name: str
    replicas: int
    cpu: float
    calls: dict[str, float]
    """The bits per second that it exchanges with each service that it calls, in each direction."""


class Outcome(NamedTuple):
    bill: float
    link: float
    """The congestion of the busiest node's link."""
    replica: float
    """What the busiest replica gets, in even shares of its service's calls."""


class Cloud:
    """A cluster and its applications. A node's name starts with its zone.

    Args:
        graphs: call graphs, as WorkloadGraphs. The first that fit in FULLEST of the cpus are taken.
        least: the fewest replicas that a service has.
        strict: whether each service requires a `maxSkew` of 1 over the zones. Otherwise it states no rule.
    """

    def __init__(self, graphs: Iterable[Object], least: int, strict: bool, nodes_of_a_type: int = 4) -> None:
        self.kinds = {f"{z}-{kind}-{n}": kind for z in ZONES for kind in TYPES for n in range(nodes_of_a_type)}
        self.applications: list[list[Service]] = []
        self._strict, room = strict, FULLEST * sum(TYPES[kind][0] for kind in self.kinds.values())
        for number, graph in enumerate(graphs):
            services = _services(f"app{number}-", WorkloadGraphSpec.parse(graph["spec"]), least)
            if (cpus := sum(each.replicas * each.cpu for each in services)) <= room:
                room -= cpus
                self.applications.append(services)
        self.services = [each for application in self.applications for each in application]

    def nodes(self) -> list[Object]:
        return [
            manifests.node(name, {ZONE_LABEL: name[0], TYPE_LABEL: kind}, {"cpu": str(TYPES[kind][0])})
            for name, kind in self.kinds.items()
        ]

    def substrate(self) -> Object:
        speeds = [{"nodeSelector": {TYPE_LABEL: kind}, "bandwidth": int(speed)} for kind, (_, speed) in TYPES.items()]
        tier = {"label": ZONE_LABEL, "uplink": "400G", "pricePerGB": str(PRICE)}
        return manifests.substrate(nodeBandwidth="10G", nodeBandwidths=speeds, tiers=[tier])

    def arrivals(self, seed: int, scheduler: str, at_once: bool = False) -> Iterator[list[Object]]:
        """Yields the pods of each service, in a random order, or of each application. Applications come in turn."""
        for application in self.applications:
            services = random.Random(f"arrivals {seed}").sample(application, len(application))
            pods = [[self._pod(each, index, scheduler) for index in range(each.replicas)] for each in services]
            yield from [list(itertools.chain(*pods))] if at_once else pods

    async def by_graphmap(self, seed: int, same_zone: bool, at_once: bool = False) -> Hosts:
        """Places the pods with the operator's own code, given the true traffic."""
        site, hosts = OfflineLeader(0), defaultdict(list)
        for each in self.nodes():
            site.cluster.put_node(each)
        site.cluster.substrates.seen(site.api.store(self.substrate()))
        site.apply(*(_graph(f"app{number}", each, same_zone) for number, each in enumerate(self.applications)))
        for pods in self.arrivals(seed, "graphmap", at_once):
            site.apply(*pods)
            await site.settle()
            for pod in pods:
                node = site.cache.node_of(site.cluster.pods.managed[f"default/{pod['metadata']['name']}"])
                assert node, f"{pod['metadata']['name']} has no node"
                pod["spec"]["nodeName"] = node
                hosts[pod["metadata"]["labels"]["app"]].append(node)
            site.apply(*pods)
        return hosts

    def score(self, hosts: Hosts, same_zone: bool) -> Outcome:
        crossing, links = 0.0, defaultdict[str, float](float)
        served = {name: np.zeros(len(nodes)) for name, nodes in hosts.items()}
        for service in self.services:
            for (name, total), here in itertools.product(service.calls.items(), hosts[service.name]):
                near = [pod for pod, there in enumerate(hosts[name]) if same_zone and there[0] == here[0]]
                for pod in (used := near or range(len(hosts[name]))):
                    served[name][pod] += (rate := total / service.replicas / len(used))
                    crossing += 2 * rate * (here[0] != (there := hosts[name][pod])[0])
                    for node in (here, there) if here != there else ():
                        links[node] += rate / TYPES[self.kinds[node]][1]
        busiest = max(float(each.max() / each.mean()) for each in served.values() if each.any())
        return Outcome(crossing * MONTHLY_COST, max(links.values()), busiest)

    def least_bill(self, same_zone: bool) -> float:
        """A lower bound: the least bill of any choice of zones that keeps the spread, with no limit on room or load."""
        return sum(self._least_crossing(each, same_zone) for each in self.applications) * MONTHLY_COST

    def _least_crossing(self, services: list[Service], same_zone: bool) -> float:
        """An integer program has a variable for each service's choice, and one for each call's two choices."""
        choices = {each.name: self._shares_by_zone(each.replicas) for each in services}
        column = {key: n for n, key in enumerate((name, x) for name, own in choices.items() for x in range(len(own)))}
        costs, rows = (
            [0.0] * len(column),
            [{column[name, x]: 1 for x in range(len(own))} for name, own in choices.items()],
        )
        for caller, (server, total) in ((each.name, call) for each in services for call in each.calls.items()):
            ours, theirs = choices[caller], choices[server]
            kept = ours @ (theirs > 0 if same_zone else theirs).T
            pairs = len(costs) + np.arange(kept.size).reshape(kept.shape)
            costs += (2 * total / 1e6 * (1 - kept)).ravel().tolist()
            for name, sides in ((caller, pairs), (server, pairs.T)):
                rows += [dict.fromkeys(side.tolist(), 1) | {column[name, x]: -1} for x, side in enumerate(sides)]
        matrix, sums = sparse.dok_array((len(rows), len(costs))), np.arange(len(rows)) < len(services)
        for row, entries in enumerate(rows):
            for place, value in entries.items():
                matrix[row, place] = value
        constraint, whole = optimize.LinearConstraint(matrix.tocsr(), sums, sums), np.arange(len(costs)) < len(column)
        return 1e6 * (optimize.milp(costs, constraints=constraint, integrality=whole.astype(int)).mip_dual_bound or 0.0)

    def _shares_by_zone(self, replicas: int) -> np.ndarray:
        counts = np.array([each for each in np.ndindex(*[replicas + 1] * len(ZONES)) if sum(each) == replicas])
        is_spread = np.ptp(counts, axis=1) <= 1 if self._strict else (counts > 0).sum(axis=1) >= min(replicas, 2)
        return np.asarray(counts[is_spread] / replicas)

    def _pod(self, service: Service, index: int, scheduler: str) -> Object:
        labels = {"app": service.name}
        rule = {"maxSkew": 1, "topologyKey": ZONE_LABEL, "whenUnsatisfiable": "DoNotSchedule"}
        spread = {"topologySpreadConstraints": [rule | {"labelSelector": {"matchLabels": labels}}] * self._strict}
        pod = manifests.pod(f"{service.name}-{index}", {"cpu": f"{service.cpu:g}"}, schedulerName=scheduler, **spread)
        owner = {"apiVersion": "apps/v1", "kind": "ReplicaSet", "name": f"{service.name}-1", "uid": service.name}
        pod["metadata"] |= {
            "labels": labels | {"pod-template-hash": "1"},
            "ownerReferences": [owner | {"controller": True}],
        }
        return pod


def _services(prefix: str, spec: WorkloadGraphSpec, least: int) -> list[Service]:
    calls = defaultdict[str, dict[str, float]](dict)
    for entry in spec.traffic:
        calls[entry.source][prefix + entry.target] = entry.total_bandwidth or 0.0
    return [
        Service(prefix + each.name, max(each.replicas, least), (each.requests or {})["cpu"], calls[each.name])
        for each in spec.components
    ]


def _graph(name: str, services: list[Service], same_zone: bool) -> Object:
    """Returns the graph that GraphMap infers from such Deployments and Services, with the true traffic."""
    shared, routing = {"minReplicas": 0, "preferSeparateNodes": True}, {"trafficDistribution": "PreferSameZone"}
    components = [
        {"name": each.name, "replicas": each.replicas, "selector": {"matchLabels": {"app": each.name}}, **shared}
        for each in services
    ]
    traffic = [
        {"from": each.name, "to": server, "totalBandwidth": int(total), **(routing if same_zone else {})}
        for each in services
        for server, total in each.calls.items()
    ]
    return manifests.workload_graph(name, components=components, traffic=traffic, trafficPolicy="Advise")
