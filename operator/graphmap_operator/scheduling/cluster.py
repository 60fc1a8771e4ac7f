"""What the watches have reported, cut down to records. A standby keeps this too, so that it can take over at once.

An event costs the same however large the cluster is: it updates a record and notes in `news` what is affected.
"""

import asyncio
import time
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from graphmap.cluster.neighbours import Neighbours
from graphmap.cluster.nodes import NodeRecord, read_node
from graphmap.cluster.pods import PodRecord, read_pod
from graphmap.spec.names import API_VERSION, SCHEDULER_NAME, SUBSTRATES, WORKLOAD_GRAPHS
from graphmap_operator.kube.api import Api, Json, key_of
from graphmap_operator.kube.mirror import Mirror, version_of
from graphmap_operator.kube.watch import Watch
from graphmap_operator.pinning.reports import Reports
from graphmap_operator.scheduling.likeness import shunned_labels
from graphmap_operator.scheduling.members import Member, controller_of, is_routine, read_member

SOON_SECONDS = 0.5


@dataclass
class News:
    """What has changed since the scheduler last looked."""

    graphs: set[str] = field(default_factory=set)
    occupied: set[str] = field(default_factory=set)
    """Nodes on which a stranger came or went."""
    network: bool = False
    """Whether a node or the Substrate changed."""
    reports: bool = False
    """Whether a path agent's report changed."""
    arrived: asyncio.Event = field(default_factory=asyncio.Event)
    _soon: set[str] = field(default_factory=set)

    def touch(self, graph: str) -> None:
        self.graphs.add(graph)
        self.arrived.set()

    def clear(self) -> None:
        """For a standby, which reads everything afresh when it takes over."""
        self.graphs.clear()
        self.occupied.clear()

    def touch_soon(self, graph: str) -> None:
        """For news that nothing waits for. A gang's worth of it then costs one review, not one for each pod."""

        def touch() -> None:
            self._soon.remove(graph)
            self.touch(graph)

        if graph not in self._soon:
            self._soon.add(graph)
            asyncio.get_running_loop().call_later(SOON_SECONDS, touch)

    def touch_reports(self) -> None:
        self.reports = True
        self.arrived.set()

    def touch_network(self, *_: object) -> None:
        self.network = True
        self.arrived.set()


class Cluster:
    def __init__(self, api: Api) -> None:
        self.news = News()
        self.nodes: dict[str, NodeRecord] = {}
        self.members: dict[str, Member] = {}
        """By the pod's key."""
        self.members_of: dict[str, dict[str, Member]] = {}
        """By the key of the graph that they name, which need not exist."""
        self.untried: dict[str, float] = {}
        """The members that kube-scheduler has yet to take, in its order, with their arrivals by `time.monotonic`."""
        self.strangers: dict[str, dict[str, PodRecord]] = defaultdict(dict)
        """By node: other schedulers' pods that take room there."""
        self.residents: set[str] = set()
        """The keys of the strangers that stay as long as their node does: daemons and static pods."""
        self.neighbours = Neighbours()
        self.shunned: Counter[str] = Counter()
        """The label keys that pods' required anti-affinity names, each with the number of those pods."""
        self._shunned_by: dict[str, frozenset[str]] = {}
        self._node_of: dict[str, str] = {}
        self._priorities: dict[str, Json] = {}

        self.graphs = Mirror(api, f"/apis/{API_VERSION}/{WORKLOAD_GRAPHS}", self.news.touch)
        self.substrates = Mirror(api, f"/apis/{API_VERSION}/{SUBSTRATES}", self.news.touch_network)
        self.reports = Reports(api, api.credentials.namespace, self.news.touch_reports)
        self._pods = Watch(api, "/api/v1/pods", self._pod_changed, self._pod_deleted)
        classes = "/apis/scheduling.k8s.io/v1/priorityclasses"
        self.watches = [
            self._pods,
            Watch(api, "/api/v1/nodes", self._node_changed, self._node_deleted),
            Watch(api, classes, lambda item: self._priorities.update({key_of(item): item}), self._priorities.pop),
        ]

    def priority_of(self, class_name: str | None) -> int:
        """What admission will give a pod that names this class, or none."""
        defaults = [each["value"] for each in self._priorities.values() if each.get("globalDefault")]
        return int(self._priorities.get(class_name or "", {}).get("value", min(defaults, default=0)))

    def hear_of(self, pod: Json) -> None:
        """kube-scheduler may see a pod before we do. If our watch is ahead instead, its word stands."""
        known = self.members.get(key_of(pod))
        unknown = known is None or known.pod.uid != pod["metadata"].get("uid") or known.gated
        if unknown and "resourceVersion" in pod["metadata"] and version_of(pod) > int(self._pods.version):
            self._pod_changed(pod)
            self._pods.expect(key_of(pod))

    def _node_changed(self, item: Json) -> None:
        node = read_node(item)
        if self.nodes.get(node.name) != node:
            self.nodes[node.name] = node
            self.news.touch_network()

    def _node_deleted(self, name: str) -> None:
        self.nodes.pop(name, None)
        self.news.touch_network()

    def _pod_changed(self, item: Json) -> None:
        key, pod = key_of(item), read_pod(item)
        member = read_member(item, pod) if pod.scheduler == SCHEDULER_NAME else None
        stranger = self.strangers[self._node_of[key]][key] if key in self._node_of else None
        if (member or pod) == (self.members.get(key) or stranger):
            return
        routine = member is not None and key in self.members and is_routine(self.members[key], member)
        if not routine:
            self._pod_deleted(key)
        self.neighbours.put(key, pod)
        if key not in self._shunned_by and (shunned := shunned_labels(item)):
            self._shunned_by[key] = shunned
            self.shunned.update(shunned)
        if member:
            self.members[key] = self.members_of.setdefault(member.graph_key, {})[key] = member
            if not member.waiting or member.turned_down:
                self.untried.pop(key, None)
            elif not routine:
                self.untried[key] = time.monotonic()
            (self.news.touch_soon if routine else self.news.touch)(member.graph_key)
        elif pod.node and pod.takes_room:
            self.strangers[pod.node][key], self._node_of[key] = pod, pod.node
            if controller_of(item).get("kind") in ("DaemonSet", "Node"):
                self.residents.add(key)
            self._touch_node(pod.node)

    def _pod_deleted(self, key: str) -> None:
        self.neighbours.remove(key)
        if shunned := self._shunned_by.pop(key, None):
            self.shunned -= Counter(shunned)
        if member := self.members.pop(key, None):
            self.untried.pop(key, None)
            del self.members_of[member.graph_key][key]
            if not self.members_of[member.graph_key]:
                del self.members_of[member.graph_key]
            self.news.touch(member.graph_key)
        if node := self._node_of.pop(key, None):
            del self.strangers[node][key]
            if not self.strangers[node]:
                del self.strangers[node]
            self.residents.discard(key)
            self._touch_node(node)

    def _touch_node(self, node: str) -> None:
        self.news.occupied.add(node)
        self.news.arrived.set()
