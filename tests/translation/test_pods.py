import pytest

from graphmap.cluster.evaluator import Evaluator
from graphmap.cluster.neighbours import Neighbours, Vicinity
from graphmap.cluster.nodes import NodeSet
from graphmap.cluster.pods import node_loads
from graphmap.model.substrate import Substrate
from tests.translation.builders import avoiding, container, listening, node, pod


def cpu(amount, name="main", **fields):
    return container(name, requests={"cpu": amount}) | fields


SIDECAR = {"restartPolicy": "Always"}


@pytest.mark.parametrize(
    ("spec", "cores"),
    [
        ({"containers": [cpu("1"), cpu("500m")]}, 1.5),
        ({"containers": [container(limits={"cpu": 3})]}, 3),
        ({"containers": [container(requests={"cpu": 1}, limits={"cpu": 3})]}, 1),
        ({"containers": [cpu(1)], "initContainers": [cpu(4), cpu(2)]}, 4),
        ({"containers": [cpu(2)], "initContainers": [cpu(1, **SIDECAR)]}, 3),
        ({"containers": [cpu(1)], "initContainers": [cpu(1, **SIDECAR), cpu(4)]}, 5),
        ({"containers": [cpu(1)], "initContainers": [cpu(4), cpu(1, **SIDECAR)]}, 4),
        ({"containers": [cpu(1)], "overhead": {"cpu": "250m"}}, 1.25),
        ({"containers": [cpu(1)], "resources": {"requests": {"cpu": 2}}, "overhead": {"cpu": 1}}, 3),
        ({"resources": {"limits": {"cpu": 6}}}, 6),
        ({"containers": [cpu(1)], "resources": {"limits": {"cpu": 6}}}, 1),
        ({"containers": [cpu(1)], "status": {"containerStatuses": [cpu(2)]}}, 2),
        ({"containers": [cpu(1)], "status": {"containerStatuses": [cpu(2, allocatedResources={"cpu": 3})]}}, 3),
    ],
)
def test_what_a_pod_requests(spec, cores):
    assert pod(**spec).needs.requests == {"cpu": cores, "pods": 1}


def test_like_pods_share_their_needs():
    assert pod("a", containers=[cpu("1")]).needs is pod("b", containers=[cpu("1000m")]).needs


def test_only_bound_pods_that_have_not_finished_take_room():
    substrate = Substrate({"n1": {"cpu": 8, "pods": 10}}, [("n1", "core", 1)])
    pods = [
        pod(containers=[cpu(1)], nodeName="n1", status={"phase": "Running"}),
        pod(containers=[cpu(2)], nodeName="n1", status={"phase": "Succeeded"}),
        pod(containers=[cpu(4)], nodeName="elsewhere"),
        pod(containers=[cpu(8)]),
    ]
    assert node_loads(substrate, pods).node.tolist() == [[1, 1]]


NODES = NodeSet(
    [
        node("plain", {"disk": "ssd", "gpus": "2"}, conditions=[{"type": "Ready", "status": "True"}]),
        node("big", {"gpus": "8"}, {"taints": [{"key": "soft", "effect": "PreferNoSchedule"}]}),
        node("tainted", spec={"taints": [{"key": "team", "value": "ml", "effect": "NoSchedule"}]}),
        node("cordoned", spec={"unschedulable": True}),
        node("lost", conditions=[{"type": "Ready", "status": "Unknown"}]),
    ]
)


def feasible(record, nodes, *neighbours):
    mask = Evaluator(nodes, Vicinity(neighbours).around([record]), [record]).feasible(record)
    return {name for name, fits in zip(nodes.records, mask, strict=True) if fits}


def requiring(*terms):
    return {
        "affinity": {
            "nodeAffinity": {"requiredDuringSchedulingIgnoredDuringExecution": {"nodeSelectorTerms": [*terms]}}
        }
    }


def term(key, operator, *values, on="matchExpressions"):
    return {on: [{"key": key, "operator": operator, "values": [*values]}]}


@pytest.mark.parametrize(
    ("spec", "eligible"),
    [
        ({}, "plain big"),
        ({"nodeSelector": {"disk": "ssd"}}, "plain"),
        (requiring(term("disk", "NotIn", "ssd")), "big"),
        (requiring(term("disk", "Exists")), "plain"),
        (requiring(term("disk", "DoesNotExist")), "big"),
        (requiring(term("gpus", "Gt", "4")), "big"),
        (requiring(term("gpus", "Lt", "10"), term("disk", "Gt", "1")), "plain big"),
        (requiring(term("metadata.name", "In", "big", on="matchFields")), "big"),
        (requiring({}), ""),
        ({"nodeSelector": {"disk": "ssd"}, **requiring(term("gpus", "In", "8"))}, ""),
        ({"tolerations": [{"key": "team", "value": "ml"}]}, "plain big tainted"),
        ({"tolerations": [{"key": "team", "value": "web"}]}, "plain big"),
        ({"tolerations": [{"key": "team", "operator": "Exists", "effect": "NoExecute"}]}, "plain big"),
        ({"tolerations": [{"operator": "Exists"}]}, "plain big tainted cordoned"),
    ],
)
def test_eligible_nodes(spec, eligible):
    assert feasible(pod(**spec), NODES) == set(eligible.split())


WEB = {"app": "web"}
OTHER_BY_NAME = {"matchLabels": {"kubernetes.io/metadata.name": "other"}}


@pytest.mark.parametrize(
    ("one", "other", "clash"),
    [
        ({"containers": listening(80)}, {"containers": listening(80, hostIP="192.0.2.1")}, True),
        ({"containers": listening(80, hostIP="192.0.2.2")}, {"containers": listening(80, hostIP="192.0.2.1")}, False),
        ({"containers": listening(80)}, {"containers": listening(80, protocol="UDP")}, False),
        ({"containers": listening(80)}, {"containers": listening(80, hostPort=0)}, False),
        ({"containers": listening(80)}, {"containers": listening(80, hostPort=0), "hostNetwork": True}, True),
        ({"affinity": avoiding(WEB)}, {"labels": WEB}, True),
        ({"affinity": avoiding(WEB)}, {"labels": {"app": "db"}}, False),
        ({"affinity": avoiding(WEB)}, {"labels": WEB, "namespace": "other"}, False),
        ({"affinity": avoiding(WEB, namespaces=["other"])}, {"labels": WEB, "namespace": "other"}, True),
        ({"affinity": avoiding(WEB, namespaceSelector={})}, {"labels": WEB, "namespace": "other"}, True),
        ({"affinity": avoiding(WEB, namespaceSelector=OTHER_BY_NAME)}, {"labels": WEB}, False),
        ({"affinity": avoiding(WEB, topologyKey="zone")}, {"labels": WEB}, False),
        ({"affinity": avoiding(WEB, matchLabelKeys=["v"]), "labels": {"v": "2"}}, {"labels": WEB | {"v": "1"}}, False),
    ],
)
def test_pods_bar_each_other_whichever_comes_first(one, other, clash):
    for resident, newcomer in ((one, other), (other, one)):
        neighbours, nodes = Neighbours(), NodeSet([node("n1"), node("n2")])
        neighbours.put("key", pod(nodeName="n1", **resident))
        assert feasible(pod(**newcomer), nodes, neighbours) == ({"n2"} if clash else {"n1", "n2"})
        neighbours.remove("key")
        assert feasible(pod(**newcomer), nodes, neighbours) == {"n1", "n2"}
