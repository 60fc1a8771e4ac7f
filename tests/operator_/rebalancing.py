"""An offline leader that rebalances, with a stand-in for the controllers and kubelets. Its clock is the tests'."""

import asyncio
import itertools
import time

from graphmap_operator.kube.api import ApiError
from graphmap_operator.settings import Rebalancing
from hack import manifests
from hack.offline_leader import OfflineLeader

AFTER = 3
"""Seconds, and also looks."""
READY = {"phase": "Running", "conditions": [{"type": "Ready", "status": "True"}]}
_numbers = itertools.count()


def replica(part, node=None, graph="g", kind="ReplicaSet", **spec):
    """A pod of the Deployment `part`. It is ready if it has a node."""
    pod = manifests.member_pod(graph, part, next(_numbers), {"cpu": "1"}, nodeName=node, **spec)
    labels = pod["metadata"]["labels"]
    labels["pod-template-hash"] = "h"
    del labels["apps.kubernetes.io/pod-index"]
    owner = {"apiVersion": "apps/v1", "kind": kind, "name": f"{part}-h", "uid": part, "controller": True}
    pod["metadata"]["ownerReferences"] = [owner] if kind else []
    return pod | {"status": READY if node else {}}


class Site(OfflineLeader):
    def __init__(self, nodes, cpu=2, moves_per_hour=3600, **substrate):
        super().__init__(nodes, cpu, rebalancing=Rebalancing(moves_per_hour, AFTER))
        if substrate:
            self.set_substrate(**substrate)
        self.rebalancer = self.leader.rebalancer
        self.now, self.evicted, self.moves = time.time(), [], []
        self.refuses, self.starts_pods = False, True
        self.refused_nodes = set()
        """Those that kube-scheduler rules out, for a reason that the operator cannot see."""
        self.on_eviction = lambda: None
        self._note_write, self.api.create = self.api.create, self._create

    def set_substrate(self, **spec):
        item = manifests.substrate(**spec)
        item["metadata"]["generation"] = 2
        self.cluster.substrates.seen(self.api.store(item))

    def set_node(self, name, labels=None, cpu=2, **spec):
        self.cluster.put_node(manifests.node(name, labels, {"cpu": str(cpu), "pods": "1000"}, **spec))

    async def look(self, times=AFTER + 2):
        """A second passes before each look, and evicted pods are replaced after it."""
        for _ in range(times):
            self.now += 1
            await self.settle()
            await self.finish(self.rebalancer.look(self.now))
            while self.evicted:
                await self._replace(self.evicted.pop())

    async def finish(self, work):
        task = asyncio.ensure_future(work)
        while not task.done():
            await asyncio.wait([task], timeout=0.002)
            await self.cache.refresh_stale()
            await self.leader.scheduler.schedule()
        await task
        await self.settle()

    def stored(self, name="g"):
        return self.api.objects["WorkloadGraph", name]["status"]["placement"]

    def events(self, reason):
        return [body["message"] for kind, body in self.api.writes if kind == "events" and body["reason"] == reason]

    def cpu_in_use(self):
        usage = self.cache.usage
        return usage.ledger.total().node[:, usage.substrate.resources.index("cpu")].tolist()

    def peak(self):
        return self.cache.usage.ledger.total().peaks(self.cache.usage.substrate)[0]

    async def _create(self, path, body):
        if path.endswith("/eviction"):
            self.on_eviction()
            if self.refuses:
                raise ApiError(429, "Cannot evict pod as it would violate the pod's disruption budget.")
            self.evicted.append(self.pod(body["metadata"]["name"]))
        await self._note_write(path, body)

    async def _replace(self, old):
        name, labels = old["metadata"]["name"], old["metadata"]["labels"]
        new = replica(part := labels["graphmap.io/component"], graph=labels["graphmap.io/workload"])
        new["spec"] = old["spec"] | {"nodeName": None}
        self.apply(old | {"metadata": old["metadata"] | {"deletionTimestamp": "now"}}, new)
        await self.settle()
        pod = self.cluster.pods.managed[f"default/{new['metadata']['name']}"]
        if self.cache.node_of(pod) in self.refused_nodes:
            self.verbs.binder.declined(pod, None, sorted(self.cluster.nodes.keys() - self.refused_nodes))
            await self.settle()
        node = self.cache.node_of(pod)
        self.moves.append((part, old["spec"]["nodeName"], node))
        self.apply(new | {"spec": new["spec"] | {"nodeName": node}, "status": READY if self.starts_pods else {}})
        self.cluster.pods.remove(f"default/{name}")
        await self.settle()
