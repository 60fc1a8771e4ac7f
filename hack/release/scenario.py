"""Fills a cluster with workloads in the states that an upgrade may find.

| graph       | since | state                                                                              |
|-------------|-------|------------------------------------------------------------------------------------|
| `serve`     | 0.1.0 | runs as two StatefulSets, one of them with 8 identical pods                        |
| `train`     | 0.1.0 | runs as two indexed Jobs                                                           |
| `done`      | 0.1.0 | ran as a Job and has finished                                                      |
| `spare`     | 0.1.0 | has a reserved slot, `w-2`, with no pod                                            |
| `extra`     | 0.1.0 | has one more pod than replicas, in an extra slot                                   |
| `edited`    | 0.1.0 | runs, and has an edit that waits for bandwidth                                     |
| `waiting`   | 0.1.0 | waits with its pods for a GPU, which the pod `unmanaged` has                       |
| `job-tune`  | 0.2.0 | is inferred from an annotated Job, and runs                                        |
| `services`  | 0.2.0 | is inferred from a Deployment that calls a StatefulSet, and runs                   |
| `elastic`   | 0.2.0 | picks its pods by a selector, and has `minReplicas`; two pods run and one waits    |
| `failed`    | 0.2.0 | ran as a Job that has failed                                                       |
| `victim`    | 0.2.0 | was preempted, and its pod is still terminating                                    |
| `preemptor` | 0.2.0 | has a nomination for the FPGA that the pod of `victim` has                         |

The tests use these names to work with the records of all releases. So add graphs, but do not change these.
"""

from collections.abc import Iterator

from hack import manifests
from hack.api import Api, Object
from hack.control_plane import ControlPlane
from hack.fabric.network import Fabric, leaf_spine
from hack.schedulers import Replica
from hack.waiting import wait_for

LINKS = leaf_spine(leaves=2, spines=2, nodes_per_leaf=4, node_bandwidth=25e9, uplink=40e9)
NAMESPACE = "team"
GPU, FPGA = "example.com/gpu", "example.com/fpga"
FLAGS = ("--preemption",)
"""The operator needs these to play the scenario."""

AT_REST = {
    "serve": ("Running", "9/9", "Placed"),
    "train": ("Running", "6/6", "Placed"),
    "done": ("Finished", "0/2", "Finished"),
    "spare": ("Placed", "2/3", "Placed"),
    "extra": ("Running", "3/3", "Placed"),
    "edited": ("Running", "2/2", "InsufficientBandwidth"),
    "waiting": ("Pending", "0/2", "InsufficientResources"),
    "job-tune": ("Running", "4/4", "Placed"),
    "services": ("Running", "3/3", "Placed"),
    "elastic": ("Running", "2/3", "InsufficientResources"),
    "failed": ("Finished", "0/7", "Failed"),
    "victim": ("Pending", "0/1", "InsufficientResources"),
    "preemptor": ("Pending", "0/1", "InsufficientResources"),
}
"""Each graph's phase, bound pods and `Placed` reason when the scenario ends."""
EVENTS = {
    ("serve", "Placed"),
    ("done", "Finished"),
    ("waiting", "InsufficientResources"),
    ("failed", "Failed"),
    ("victim", "Preempted"),
    ("preemptor", "Preempting"),
}
"""The Events that every run gives, by graph and reason. Others depend on timing or on the plans."""


def play(cluster: ControlPlane, replica: Replica, namespace: str, routing: str) -> None:
    """Returns when every graph is as `AT_REST` says."""
    api, fabric = cluster.api, Fabric(LINKS)
    devices = {"node-6": {FPGA: "1"}, "node-7": {GPU: "2"}}
    cluster.add_nodes(manifests.node(name, {}, {"cpu": "16", **devices.get(name, {})}) for name in fabric.nodes)
    api.create("substrates", fabric.substrate(routing=routing))
    api.create("pods", manifests.pod("unmanaged", nodeName="node-7", **_containers(gpu=True)), namespace)
    wait_for(lambda: replica.metric("graphmap_node_load", node="node-7", resource=GPU), "the unmanaged pod to count")

    def await_states(expected: dict[str, tuple[str, str, str]]) -> None:
        def reached() -> bool:
            states = {each["metadata"]["name"]: _state(each) for each in api.items("workloadgraphs", namespace)}
            assert expected.items() <= states.items(), states
            return True

        wait_for(reached, f"the states {expected}")

    # kube-scheduler gets all the pods at once, as in a burst.
    replica.sidecar.freeze()
    api.create_all("workloadgraphs", _graphs(), namespace)
    for name, count in (("spare", 2), ("extra", 2), ("edited", 2), ("waiting", 2)):
        api.create_all("pods", (member(name, index) for index in range(count)), namespace)
    wait_for(lambda: len(api.items("pods", namespace, labelSelector="graphmap.io/workload=serve")) == 9, "serve's pods")
    replica.sidecar.thaw()
    await_states(dict.fromkeys(("done", "extra", "edited"), ("Running", "2/2", "Placed")))

    for pod in cluster.bindings(namespace, labelSelector="graphmap.io/workload=done"):
        cluster.kubelet.finish(pod, namespace)
    api.create("pods", member("extra", 2), namespace)
    api.patch("workloadgraphs", "edited", {"spec": {"traffic": [_traffic("w", "w", bandwidth="900G")]}}, namespace)

    api.create("priorityclasses", {"metadata": {"name": "high"}, "value": 100})
    for resource, item in _added_in_0_2():
        api.create(resource, item, namespace)
    await_states({"failed": ("Running", "7/7", "Placed"), "victim": ("Running", "1/1", "Placed")})
    for pod in cluster.bindings(namespace, labelSelector="graphmap.io/workload=failed"):
        cluster.kubelet.finish(pod, namespace, "Failed")
    cluster.kubelet.linger("victim-w-0", namespace)
    api.create("workloadgraphs", manifests.workload_graph("preemptor", components=[{"name": "w"}]), namespace)
    api.create("pods", manifests.member_pod("preemptor", "w", 0, {FPGA: "1"}, priorityClassName="high"), namespace)

    wait_for(lambda: api.get("workloadgraphs", "preemptor", namespace)["status"]["nomination"]["evicted"], "eviction")
    await_states(AT_REST)
    wait_for(lambda: api.get("jobs", "done-w", namespace)["status"]["completionTime"], "the Job to end")
    wait_for(lambda: events(api, namespace).keys() >= EVENTS, f"the Events {EVENTS}")


def events(api: Api, namespace: str) -> dict[tuple[str, str], str]:
    """The type of each Event on a graph, by the graph's name and the Event's reason."""
    found = api.items("events", namespace, fieldSelector="involvedObject.kind=WorkloadGraph")
    return {(each["involvedObject"]["name"], each["reason"]): each["type"] for each in found}


def member(graph: str, index: int) -> Object:
    """A pod for one of the graphs that have no template."""
    return manifests.member_pod(graph, "w", index, None, **_containers(gpu=graph == "waiting"))


def _graphs() -> list[Object]:
    service, job = {"spec": _containers()}, {"spec": _containers() | {"restartPolicy": "Never"}}
    graphs = [
        manifests.workload_graph(
            "serve",
            components=[{"name": "server", "template": service}, _spread("worker", 8, template=service)],
            traffic=[_traffic("server", "worker", bandwidth="500M"), _traffic("worker", "worker", bandwidth="100M")],
        ),
        manifests.workload_graph(
            "train",
            duration="2h",
            components=[_spread("rank", 5, template=job), _spread("loader", 1, template=job)],
            traffic=[
                _traffic("rank", "rank", totalBandwidth="10G", pattern="Ring"),
                _traffic("loader", "rank", bandwidth="300M", pattern="Paired"),
            ],
        ),
    ]
    sized: Object = {"requests": {"cpu": "1", "memory": "1Gi"}}
    for name, component in {
        "done": _spread("w", 2, template=job),
        "spare": _spread("w", 3, **sized),
        "extra": _spread("w", 2, **sized),
        "edited": _spread("w", 2, **sized),
        "waiting": {"name": "w", "replicas": 2, "requests": {"cpu": "1", GPU: "1"}},
    }.items():
        traffic = [_traffic("w", "w", bandwidth="1G")]
        graphs.append(manifests.workload_graph(name, components=[component], traffic=traffic))
    return graphs


def _added_in_0_2() -> Iterator[tuple[str, Object]]:
    """Each object with its resource."""
    small = {"cpu": "100m"}
    tune = manifests.indexed_job("tune", 4, {"cpu": "9"})  # No node has room for two.
    hints = {"bandwidth": "2G", "duration": "6h", "parallelism": "pp=2"}
    tune["metadata"]["annotations"] = {f"graphmap.io/{key}": value for key, value in hints.items()}
    yield "jobs", tune

    web, db = manifests.deployment("web", 2, small), manifests.deployment("db", 1, small)
    web["metadata"]["annotations"] = {"graphmap.io/movable": "true"}
    web["spec"]["template"]["spec"]["containers"][0]["args"] = ["--database=db:5432"]
    yield "services", {"metadata": {"name": "db"}, "spec": {"clusterIP": "None", "selector": {"app": "db"}}}
    yield "statefulsets", db | {"kind": "StatefulSet"}
    yield "deployments", web

    selector, two_nodes = {"matchLabels": {"app": "elastic"}}, ["node-0", "node-4"]
    elastic = _spread("w", 3, minReplicas=1, selector=selector)
    chain = [_traffic("w", "w", bandwidth="200M", pattern="Chain")]
    yield "workloadgraphs", manifests.workload_graph("elastic", components=[elastic], traffic=chain)
    term = {"matchExpressions": [{"key": "kubernetes.io/hostname", "operator": "In", "values": two_nodes}]}
    affinity = {"nodeAffinity": {"requiredDuringSchedulingIgnoredDuringExecution": {"nodeSelectorTerms": [term]}}}
    yield "jobs", manifests.indexed_job("elastic", 3, small, affinity=affinity)

    # The seventh failure fails a Job that is made from a template.
    failed = {"name": "w", "replicas": 7, "template": manifests.pod_template(small, restartPolicy="Never")}
    yield "workloadgraphs", manifests.workload_graph("failed", components=[failed])
    yield "workloadgraphs", manifests.workload_graph("victim", components=[{"name": "w", "requests": {FPGA: "1"}}])
    yield "pods", manifests.member_pod("victim", "w", 0, {FPGA: "1"})


def _spread(name: str, replicas: int, **fields: object) -> Object:
    """A component with one pod on a node, so that its traffic loads links."""
    return {"name": name, "replicas": replicas, "maxPerNode": 1, **fields}


def _traffic(source: str, target: str, **fields: str) -> Object:
    return {"from": source, "to": target, **fields}


def _containers(gpu: bool = False) -> Object:
    resources = {"requests": {"cpu": "1", "memory": "1Gi"}, "limits": {GPU: "1"} if gpu else {}}
    return {"containers": [{"name": "main", "image": "app", "resources": resources}]}


def _state(graph: Object) -> tuple[str, str, str]:
    status = graph["status"]
    return status["phase"], status["bound"], {each["type"]: each["reason"] for each in status["conditions"]}["Placed"]
