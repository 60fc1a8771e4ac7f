"""The real kube-scheduler as the referee of GraphMap's rules, on seeded random clusters.

kube-scheduler schedules random pods one after another. An extender records the nodes that it finds feasible, and it
scores by the pods' preferences alone. For each pod, GraphMap reads the cluster and answers first:

- its feasible nodes must be kube-scheduler's;
- it must meet the preferences if kube-scheduler does, and find kube-scheduler's choice as good as its own;
- if there is no node and GraphMap names victims, they are evicted, and kube-scheduler must then bind the pod;
- if GraphMap allows a running pod to move, that pod is made again, and kube-scheduler must accept the new node.
"""

import json
import threading
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from http.server import BaseHTTPRequestHandler, HTTPServer
from random import Random

from graphmap.cluster.evaluator import OTHER_WEIGHT, TAINT_WEIGHT, Evaluator
from graphmap.cluster.pods import PodRecord, read_pod
from graphmap.cluster.selectors import Json
from graphmap.files.manifests import Manifests
from graphmap.model.ledger import Ledger
from graphmap.online.room import NodeRoom
from graphmap.planning.move_rules import Member, MoveRules
from graphmap.planning.placing import PlacementRequest, find_placement
from graphmap.planning.preemption import Prospects, choose_victims
from graphmap.planning.priorities import Preemptor, candidates_for, request_of_single
from graphmap.planning.simulation import PlanOptions, Simulation
from graphmap.planning.situation import Situation
from graphmap.planning.snapshot import take_snapshot
from graphmap.spec.substrate import SubstrateSpec
from hack.api import ApiError, Object
from hack.control_plane import ControlPlane
from hack.samples.rules import PRIORITIES, random_nodes, random_pod, random_storage
from hack.schedulers import stock_scheduler
from hack.waiting import wait_for

NODES = 9
ROUNDING = (TAINT_WEIGHT + 3 * OTHER_WEIGHT) / 100
"""kube-scheduler cuts each of the four scores down to hundredths."""
_PLUGINS = {
    "postFilter": {"disabled": [{"name": "DefaultPreemption"}]},
    "score": {"disabled": [{"name": name} for name in ("NodeResourcesFit", "NodeResourcesBalancedAllocation")]},
}


@dataclass
class Verdict:
    checked: Counter[str] = field(default_factory=Counter)
    """How often each question came up."""
    faults: list[str] = field(default_factory=list)

    def check(self, question: str, holds: object, detail: object) -> None:
        self.checked[question] += 1
        if not holds:
            self.faults.append(f"{question}: {detail}")


class _Recorder(HTTPServer):
    """An extender that notes the feasible nodes of each pod, and passes on those of them that are `wanted`."""

    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), _Filter)
        self.feasible: dict[str, set[str]] = {}
        self.wanted: dict[str, str] = {}
        threading.Thread(target=self.serve_forever, args=[0.05], daemon=True).start()


class _Filter(BaseHTTPRequestHandler):
    server: _Recorder

    def do_POST(self) -> None:
        call = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        name, nodes = call["Pod"]["metadata"]["name"], call["NodeNames"]
        self.server.feasible[name] = set(nodes)
        self.send_response(200)
        self.end_headers()
        self.wfile.write(json.dumps({"NodeNames": [n for n in nodes if self.server.wanted.get(name, n) == n]}).encode())

    def log_message(self, *_: object) -> None:
        pass


class Referee:
    """One trial, on a cluster that has no nodes and no pods yet. `namespace` must exist."""

    def __init__(self, cluster: ControlPlane, namespace: str, seed: int) -> None:
        self._cluster, self._draw, self._seed, self.namespace = cluster, Random(seed), seed, namespace
        self._other, self._manifests = f"{namespace}-other", dict[str, Object]()
        self.verdict = Verdict()

    def items(self, path: str) -> Iterator[Json]:
        """The trial is also the `LiveCluster` that GraphMap reads."""
        try:
            yield from json.loads(self._cluster.api.request("GET", path))["items"]
        except ApiError as error:
            if error.status != 404:
                raise

    def run(self, pods: int) -> Verdict:
        self._set_up()
        with _Recorder() as self._recorder:
            url = f"http://127.0.0.1:{self._recorder.server_port}"
            extender = {"urlPrefix": url, "filterVerb": "filter", "nodeCacheCapable": True}
            with stock_scheduler(self._cluster, profiles=[{"plugins": _PLUGINS}], extenders=[extender]):
                for number in range(pods):
                    manifest = random_pod(self._draw, f"p{number}", self._other)
                    manifest["metadata"]["namespace"] = self._other if self._draw.random() < 0.2 else self.namespace
                    self._judge_placing(manifest)
                    if number % 4 == 3:
                        self._judge_a_move()
            self._recorder.shutdown()
        for name in list(self._manifests):
            self._delete(name)
        return self.verdict

    def _set_up(self) -> None:
        cluster, kind = self._cluster, {"apiVersion": "scheduling.k8s.io/v1", "kind": "PriorityClass"}
        cluster.api.patch("namespaces", cluster.add_namespace(self._other), {"metadata": {"labels": {"team": "red"}}})
        cluster.add_nodes(random_nodes(self._draw, NODES))
        classes = (kind | {"metadata": {"name": name}, "value": value} for name, value in PRIORITIES.items() if name)
        cluster.apply(*classes, *random_storage(self._draw, self.namespace, NODES), namespace=self.namespace)

        def bound() -> int:
            return sum(
                c["status"]["phase"] == "Bound" for c in cluster.api.items("persistentvolumeclaims", self.namespace)
            )

        wait_for(lambda: bound() == 4, "the claims to be bound")

    def _judge_placing(self, manifest: Object) -> None:
        name, check = manifest["metadata"]["name"], self.verdict.check
        situation, where = self._situation(), f"seed {self._seed}, pod {name}"
        path = f"/api/v1/namespaces/{manifest['metadata']['namespace']}/pods"
        pod = read_pod(json.loads(self._cluster.api.request("POST", path, manifest, dryRun="All")))
        request, ledger = _request(situation, pod)
        nodes, placement = situation.nodes, find_placement(request, ledger).placement
        evaluator = Evaluator(nodes, situation.vicinity.around([pod]), [pod])
        feasible = evaluator.feasible(pod) & NodeRoom(ledger.substrate, ledger.total()).fitting(pod.needs.requests)

        chosen = self._schedule(manifest)
        ours = {node for node, fits in zip(nodes.records, feasible, strict=True) if fits}
        theirs = self._recorder.feasible.get(name, set())
        check("feasible nodes", ours == theirs and bool(placement) == bool(ours), f"{where}: {ours} is not {theirs}")
        if placement and chosen and ours == theirs:
            own, other = (nodes.number[node] for node in (*placement.pods.values(), chosen))
            total = evaluator.scores(pod, feasible).total(feasible)
            check("scores", feasible[own] and 0 <= total[own] - total[other] + 1e-9 <= ROUNDING, f"{where}: {total}")
            if (met := [each for _, each in evaluator.preferences(pod)]) and all(each[other] for each in met):
                check("preferences", all(each[own] for each in met), f"{where}: {placement.pods} and not {chosen}")
        elif not (placement or chosen):
            self._judge_victims(manifest, pod, situation, where)

    def _judge_victims(self, manifest: Object, pod: PodRecord, situation: Situation, where: str) -> None:
        request, ledger = _request(situation, pod)
        preemptor = Preemptor(pod.priority, tuple(request.allocation.slots), is_gang=True)
        candidates = candidates_for("", preemptor, (), situation.pods.values())
        if choice := choose_victims(request, ledger, Prospects(preemptor, candidates)):
            victims = [victim.name for each in choice.victims for victim in each.held]
            for victim in victims:
                self._delete(victim)
            self.verdict.check("victims", victims and self._schedule(manifest), f"{where}: without {victims}")

    def _judge_a_move(self) -> None:
        """The pods have no controller here, so the trial says that they would come back."""
        situation = self._situation()
        members = {("", pod.name): Member(replace(pod, stays=None)) for pod in situation.pods.values()}
        rules = MoveRules(situation.nodes, situation.vicinity, situation.pods.values(), dict(members.items()))
        ledger = Simulation(situation, (), PlanOptions()).usage.ledger
        room, index = NodeRoom(ledger.substrate, ledger.total()), situation.nodes.number
        moves = [
            (key[1], node)
            for key, (pod, *_) in members.items()
            for node in situation.nodes.records
            if node != pod.node and room.fitting(pod.needs.requests)[index[node]] and rules.allows(key, node)
        ]
        if moves:
            name, node = self._draw.choice(moves)
            manifest = self._delete(name)
            self._recorder.wanted[name] = node
            self.verdict.check("moves", self._schedule(manifest) == node, f"seed {self._seed}: {name} to {node}")

    def _situation(self) -> Situation:
        return Situation(Manifests(substrate=SubstrateSpec.parse({"nodeBandwidth": "10G"})), take_snapshot(self))

    def _schedule(self, manifest: Object) -> str | None:
        """Returns the node that kube-scheduler binds the pod to. A pod that gets none is deleted."""
        name, namespace = manifest["metadata"]["name"], manifest["metadata"]["namespace"]
        self._manifests[name] = manifest
        self._cluster.api.create("pods", manifest, namespace)

        def tried() -> Object | None:
            pod = self._cluster.api.get("pods", name, namespace)
            return pod if pod["status"].get("conditions") else None

        if node := wait_for(tried, f"kube-scheduler to try {name}")["spec"].get("nodeName"):
            return str(node)
        self._delete(name)
        return None

    def _delete(self, name: str) -> Object:
        manifest = self._manifests.pop(name)
        self._cluster.api.delete("pods", name, manifest["metadata"]["namespace"], gracePeriodSeconds=0)
        return manifest


def _request(situation: Situation, pod: PodRecord) -> tuple[PlacementRequest, Ledger]:
    simulation = Simulation(situation, (), PlanOptions())
    view = simulation.usage.view_for("", situation.nodes, situation.vicinity, situation.devices)
    return request_of_single(pod, view, simulation.policy, situation.time), simulation.usage.ledger
