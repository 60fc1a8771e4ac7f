"""The watched objects, cut down to records. A standby keeps them too, so that it can take over at once."""

import contextlib
from functools import partial

from graphmap.cluster import devices, volumes
from graphmap.cluster.needs import NAMESPACES, Claim
from graphmap.cluster.neighbours import Vicinity
from graphmap.cluster.nodes import NodeRecord, read_node
from graphmap.cluster.priority_classes import PRIORITY_CLASSES, PriorityClasses
from graphmap.cluster.selectors import Labels, read_labels
from graphmap.cluster.workloads import is_inferred, read_graph
from graphmap.errors import InvalidInput
from graphmap.spec.names import API_VERSION, SUBSTRATES, WORKLOAD_GRAPHS
from graphmap_operator.cache.index import Index
from graphmap_operator.cache.managed import ManagedPod
from graphmap_operator.cache.pods import Pods
from graphmap_operator.cache.quotas import Quota, read_quota
from graphmap_operator.cache.traffic import MeasuredTraffic
from graphmap_operator.handlers import Handlers
from graphmap_operator.kube.api import Api, Json, key_of
from graphmap_operator.kube.optional import OptionalWatch
from graphmap_operator.kube.store import Store, version_of
from graphmap_operator.kube.watch import Watch
from graphmap_operator.pinning.reports import Reports


class Cluster:
    def __init__(self, api: Api) -> None:
        self.on_graph = Handlers[[str]]()
        self.on_network = Handlers[[]]()
        """Called when a node or a Substrate changes."""
        self.on_report = Handlers[[]]()
        """Called when a path agent's report changes."""
        self.on_quota = Handlers[[str]]()
        """Called with a namespace."""
        self.on_volume = Handlers[[]]()
        """Called when a claim, a volume or a storage class changes."""
        self.on_namespace = Handlers[[]]()
        """Called when a namespace's labels change."""
        self.pods = Pods()
        self._volumes, self._namespaces = volumes.Volumes(), dict[str, Labels]()
        self.traffic = MeasuredTraffic()
        self.nodes: dict[str, NodeRecord] = {}
        """With their devices."""
        self._own_nodes: dict[str, NodeRecord] = {}
        self.quotas = Index[str, str, Quota]()
        """By namespace and name."""
        self.graphs = Store(api, f"/apis/{API_VERSION}/{WORKLOAD_GRAPHS}", self._graph_changed)
        self.substrates = Store(api, f"/apis/{API_VERSION}/{SUBSTRATES}", lambda _: self.on_network())
        self.reports = Reports(api, api.credentials.namespace, self.on_report)
        self._selecting: dict[str, object] = {}
        """The graphs that have selectors, each with the version that they were read from."""
        self.priority_classes = PriorityClasses()
        self._pod_watch = Watch(api, "/api/v1/pods", self.pods.put, self.pods.remove)
        self.watches = [
            self._pod_watch,
            Watch(api, "/api/v1/nodes", self.put_node, self.remove_node),
            Watch(api, PRIORITY_CLASSES, self.priority_classes.put, self.priority_classes.pop),
            OptionalWatch(api, "/api/v1/resourcequotas", self.put_quota, self.remove_quota),
            OptionalWatch(api, NAMESPACES, self.put_namespace, lambda name: self._namespaces.pop(name, None)),
        ]
        self._volume_watches = [
            OptionalWatch(api, path, partial(self.put_volume_object, kind), partial(self.remove_volume_object, kind))
            for kind, path in volumes.PATHS.items()
        ]
        self.watches += self._volume_watches
        for kind, plural in devices.PLURALS.items():
            changed, deleted = partial(self.put_device_object, kind), partial(self.remove_device_object, kind)
            self.watches.append(OptionalWatch(api, f"/apis/{devices.API_VERSION}/{plural}", changed, deleted))

    @property
    def vicinity(self) -> Vicinity:
        """The bound pods, the volumes and the namespaces. If a role may not list claims, none counts as missing."""
        self._volumes.set_complete(all(watch.version for watch in self._volume_watches))
        return Vicinity([self.pods.neighbours], self._volumes, self._namespaces)

    def remove_handlers(self) -> None:
        for handlers in (
            self.on_graph,
            self.on_network,
            self.on_report,
            self.on_quota,
            self.on_volume,
            self.on_namespace,
            self.pods.on_neighbour,
            self.pods.on_managed,
            self.pods.on_unmanaged,
        ):
            handlers.clear()

    def observe_pod(self, item: Json) -> ManagedPod | None:
        """Take in kube-scheduler's copy of a pod if it is ahead of our watch. Returns the pod as we know it now."""
        key, uid = key_of(item), item["metadata"].get("uid")
        known = self.pods.get(key, uid)
        is_new = (known is None or known.gated) and "resourceVersion" in item["metadata"]
        if is_new and version_of(item) > int(self._pod_watch.version):
            self.pods.put(item)
            self._pod_watch.expect(key)
        return self.pods.get(key, uid)

    def _graph_changed(self, key: str) -> None:
        item = self.graphs.objects.get(key)
        components = item["spec"].get("components", ()) if item and "deletionTimestamp" not in item["metadata"] else ()
        if item and any("selector" in component for component in components):
            version = item["metadata"]["uid"], item["metadata"]["generation"], is_inferred(item)
            if version != self._selecting.get(key):
                self._selecting[key] = version
                with contextlib.suppress(InvalidInput):  # Its status will say so.
                    self.pods.put_selectors(read_graph(item))
        elif self._selecting.pop(key, None):
            self.pods.remove_selectors(*key.split("/"))
        self.on_graph(key)

    def put_node(self, item: Json) -> None:
        if (node := read_node(item)) != self._own_nodes.get(node.name):
            self._own_nodes[node.name] = node
            self._count_devices(node.name)

    def remove_node(self, name: str) -> None:
        self._own_nodes.pop(name, None)
        self.nodes.pop(name, None)
        self.on_network()

    def put_namespace(self, item: Json) -> None:
        name, labels = item["metadata"]["name"], read_labels(item["metadata"])
        before, self._namespaces[name] = self._namespaces.get(name), labels
        if before not in (None, labels):
            self.on_namespace()

    def put_volume_object(self, kind: str, item: Json) -> None:
        if self._volumes.put(kind, item):
            self.on_volume()

    def remove_volume_object(self, kind: str, key: str) -> None:
        self._volumes.remove(kind, key)
        self.on_volume()

    def put_quota(self, item: Json) -> None:
        if self.quotas.put(namespace := item["metadata"]["namespace"], item["metadata"]["name"], read_quota(item)):
            self.on_quota(namespace)

    def remove_quota(self, key: str) -> None:
        namespace, _, name = key.partition("/")
        if self.quotas.put(namespace, name, None):
            self.on_quota(namespace)

    def put_device_object(self, kind: str, item: Json) -> None:
        self.pods.devices.put(kind, item)
        self._devices_changed(
            kind, item["metadata"].get("namespace", ""), item["metadata"]["name"], item["spec"].get("nodeName")
        )

    def remove_device_object(self, kind: str, key: str) -> None:
        namespace, _, name = key.rpartition("/")
        node = self.pods.devices.node_of_slice(name)
        self.pods.devices.remove(kind, namespace, name)
        self._devices_changed(kind, namespace, name, node)

    def _devices_changed(self, kind: str, namespace: str, name: str, node: str | None) -> None:
        if kind in (devices.CLASS, devices.SLICE):
            for each in [node] if kind == devices.SLICE and node else self._own_nodes:
                self._count_devices(each)
        if kind != devices.SLICE:
            self.pods.count_devices_again(None if kind == devices.CLASS else Claim(kind, namespace, name))

    def _count_devices(self, name: str) -> None:
        if name in self._own_nodes and (
            node := self.pods.devices.with_devices(self._own_nodes[name])
        ) != self.nodes.get(name):
            self.nodes[name] = node
            self.on_network()
