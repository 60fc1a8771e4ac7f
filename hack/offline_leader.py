"""A leader with no cluster. Callers put objects into its cache, and its writes go to a stand-in for the API server."""

import asyncio
import copy
import itertools
from types import SimpleNamespace
from typing import Any, cast

from graphmap_operator.cache import Cluster, WorkloadInfo
from graphmap_operator.instruments import Instruments
from graphmap_operator.kube.writer import Writer
from graphmap_operator.leader import Leader
from graphmap_operator.settings import Timeouts
from hack import manifests
from hack.api import Object

KEY = "default/g"
TIMEOUTS = Timeouts(starvation=100, reservation=50, gang=30)


class Api:
    """A stand-in for the API server. It stores statuses, and only notes the other writes."""

    credentials = SimpleNamespace(namespace="default")

    def __init__(self) -> None:
        self.objects: dict[tuple[str, str], Object] = {}
        self.writes: list[tuple[str, Object]] = []
        self._versions = itertools.count(1)

    def store(self, item: Object) -> Object:
        metadata = {"uid": item["metadata"]["name"], "generation": 1, "creationTimestamp": "2026-01-01T00:00:00Z"}
        metadata |= item["metadata"] | {"resourceVersion": str(next(self._versions))}
        self.objects[item["kind"], metadata["name"]] = stored = item | {"metadata": metadata}
        return copy.deepcopy(stored)

    async def replace(self, _: str, body: Object) -> Object:
        return self.store(self.objects[body["kind"], body["metadata"]["name"]] | {"status": body["status"]})

    async def create(self, path: str, body: Object) -> Object | None:
        self.writes.append((resource := path.rpartition("/")[2], body))
        if resource in ("services", "statefulsets", "jobs"):
            return body | {"metadata": body["metadata"] | {"uid": "child", "namespace": "default"}}
        return None

    patch = create


class OfflineLeader:
    """Nodes `n0`, `n1` and so on, on one switch. Nothing happens unless the caller asks for it."""

    def __init__(
        self, nodes: int, cpu: int = 1, api: Api | None = None, timeouts: Timeouts = TIMEOUTS, **features: Any
    ) -> None:
        self.api = cast(Any, api or Api())
        self.sent: list[object] = []
        self.cluster = Cluster(self.api)
        channel: Any = SimpleNamespace(send=self.sent.append, send_later=self.sent.append, flush_soon=lambda: None)
        self.writer = Writer(self.api, lambda: True, Instruments())
        self.leader = Leader(self.cluster, channel, self.writer, timeouts, **features)
        self.cache, self.verbs = self.leader.cache, self.leader.verbs
        self.reconciled: list[str] = []
        self.cache.on_slots.add(lambda key, _: self.reconciled.append(key))
        for index in range(nodes):
            self.cluster.put_node(manifests.node(f"n{index}", {}, {"cpu": str(cpu), "pods": "1000"}))
        self.cluster.substrates.seen(self.api.store(manifests.substrate(nodeBandwidth="25G")))

    @property
    def info(self) -> WorkloadInfo:
        return self.cache.workloads[KEY]

    def apply(self, *items: Object) -> None:
        for item in items:
            item = self.api.store(item | {"metadata": {"namespace": "default"} | item["metadata"]})
            (self.cluster.pods.put if item["kind"] == "Pod" else self.cluster.graphs.seen)(item)

    def pod(self, name: str) -> Object:
        """Returns a pod as kube-scheduler would send it."""
        pod: Object = self.api.objects["Pod", name]
        return pod

    async def settle(self) -> None:
        """Reconcile, solve and store until nothing is left to do."""
        while True:
            await self.cache.refresh_stale()
            await self.leader.scheduler.schedule()
            solving = bool(self.leader.scheduler._background._namespaces)
            await asyncio.sleep(0)  # The writes run. So may the end of a solve, whose write needs another turn.
            if not (self.cache.stale.keys or solving):
                return
