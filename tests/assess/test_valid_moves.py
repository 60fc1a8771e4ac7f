"""`web` on b1 talks to `db` on a1, which cannot move. So a1 is best for it, a2 is next, and no other node helps."""

import pytest

from graphmap.cluster.disruption import SAFE_TO_EVICT
from graphmap.cluster.needs import PREFERRED
from tests.assess.clusters import (
    HOST,
    NETWORK,
    REQUIRED,
    ZONE,
    apart,
    core,
    running,
    spread,
    talking,
    targets,
    term,
    together,
    zones,
)
from tests.cli.running import graphmap, node, save

TAINT = {"taints": [{"key": "gpu", "effect": "NoSchedule"}]}
CLAIM = {"volumes": [{"name": "data", "persistentVolumeClaim": {"claimName": "data"}}]}
ELSEWHERE = {"metadata": {"namespace": "other"}}
TEAM = {"namespaceSelector": {"matchLabels": {"team": "red"}}}


def port(**more):
    return {"containers": [{"name": "main", "ports": [{"hostPort": 80, **more}]}]}


def among(key, *values):
    return {"nodeSelectorTerms": [{"matchExpressions": [{"key": key, "operator": "In", "values": list(values)}]}]}


def preferring(kind, **term):
    return {"affinity": {kind: {PREFERRED: [{"weight": 1, **term}]}}}


def volume(labels=None, **spec):
    return [core("PersistentVolumeClaim", "data", volumeName="disk"), core("PersistentVolume", "disk", labels, **spec)]


def on(key, *values, **spec):
    return volume(nodeAffinity={"required": among(key, *values)}, **spec)


def case(target, web=None, others=(), nodes=None, fields=None):
    return target, web or {}, others, nodes or {}, fields


CASES = {
    "no rule": case("a1"),
    "no room": case("a2", others=[running("big", "a1", cpu=3)]),
    "room that a finished pod left": case("a1", others=[running("big", "a1", cpu=3) | {"status": {"phase": "Failed"}}]),
    "room of a terminating pod": case("a2", others=[running("big", "a1", cpu=3, metadata={"deletionTimestamp": "t"})]),
    "selector": case(None, {"nodeSelector": {ZONE: "b"}}),
    "the component's selector": case(None, fields={"nodeSelector": {ZONE: "b"}}),
    "node affinity": case("a2", {"affinity": {"nodeAffinity": {REQUIRED: among(HOST, "a2", "b1")}}}),
    "taint": case("a2", nodes={"a1": TAINT}),
    "tolerated taint": case("a1", {"tolerations": [{"key": "gpu", "operator": "Exists"}]}, nodes={"a1": TAINT}),
    "cordon": case("a2", nodes={"a1": {"unschedulable": True}}),
    "host port": case("a2", port(), [running("proxy", "a1", "apps/v1/DaemonSet", **port(hostIP="10.0.0.1"))]),
    "host port of another protocol": case("a1", port(), [running("proxy", "a1", **port(protocol="UDP"))]),
    "anti-affinity": case("a2", apart(term("db"))),
    "anti-affinity by zone": case(None, apart(term("db", ZONE))),
    "another's anti-affinity": case("a2", others=[running("shy", "a1", **apart(term("web")))]),
    "anti-affinity in another namespace": case("a1", apart(term("x")), [running("x", "a1", **ELSEWHERE)]),
    "anti-affinity across namespaces": case(
        "a2", apart(term("x", namespaceSelector={})), [running("x", "a1", **ELSEWHERE)]
    ),
    "a namespace of unknown labels": case("a2", apart(term("x", **TEAM)), [running("x", "a1", **ELSEWHERE)]),
    "a namespace of other labels": case(
        "a1", apart(term("x", **TEAM)), [running("x", "a1", **ELSEWHERE), core("Namespace", "other", {"team": "blue"})]
    ),
    "anti-affinity within a revision": case(
        "a1", {"labels": {"hash": "1"}} | apart(term("db", matchLabelKeys=["hash"]))
    ),
    "affinity": case("a2", together(term("cache")), [running("cache-0", "b1"), running("cache-1", "a2")]),
    "affinity with no match there": case(None, together(term("cache", ZONE)), [running("cache", "b2")]),
    "affinity for itself alone": case("a1", together(term("web", ZONE))),
    "another's affinity": case(None, others=[running("fan", "b1", **together(term("web")))]),
    "spread": case(None, spread("db"), [running("db-1", "a2", None)]),
    "spread with room": case("a1", spread("web")),
    "spread as a preference": case(
        None, spread("db", whenUnsatisfiable="ScheduleAnyway"), [running("db-1", "a1", None)]
    ),
    "a preference that the move keeps": case("a1", spread("web", whenUnsatisfiable="ScheduleAnyway")),
    "preferred node": case(None, preferring("nodeAffinity", preference=among(ZONE, "b")["nodeSelectorTerms"][0])),
    "preferred anti-affinity": case("a2", preferring("podAntiAffinity", podAffinityTerm=term("db"))),
    "preferred affinity": case(None, preferring("podAffinity", podAffinityTerm=term("x")), [running("x", "b1", None)]),
    "another's preference": case(
        "a2", others=[running("shy", "a1", None, **preferring("podAntiAffinity", podAffinityTerm=term("web")))]
    ),
    "taint as a preference": case("a2", nodes={"a1": {"taints": [{"key": "old", "effect": "PreferNoSchedule"}]}}),
    "Karpenter's annotation": case(None, {"metadata": {"annotations": {"karpenter.sh/do-not-disrupt": "true"}}}),
    "Cluster Autoscaler's annotation": case(None, {"metadata": {"annotations": {SAFE_TO_EVICT: "false"}}}),
    "that annotation's other value": case("a1", {"metadata": {"annotations": {SAFE_TO_EVICT: "true"}}}),
    "spread over nodes": case("a2", spread("db", HOST), [running("db-1", "a1", None)]),
    "volume in a zone": case(None, CLAIM, on(ZONE, "b")),
    "volume on two nodes": case("a2", CLAIM, on(HOST, "a2", "b1")),
    "volume with a zone label": case(None, CLAIM, volume({"failure-domain.beta.kubernetes.io/zone": "b"})),
    "volume that is everywhere": case("a1", CLAIM, volume(nfs={})),
    "volume that is a host path": case(None, CLAIM, volume(hostPath={"path": "/data"})),
    "unknown volume": case(None, CLAIM),
    "volume attached for two": case(None, CLAIM, [*volume(accessModes=["ReadWriteOnce"]), running("x", "b1", **CLAIM)]),
    "shared volume": case("a1", CLAIM, [*volume(accessModes=["ReadWriteMany"]), running("x", "b1", **CLAIM)]),
    "host path": case(None, {"volumes": [{"name": "data", "hostPath": {"path": "/data"}}]}),
    "scratch space": case("a1", {"volumes": [{"name": "data", "emptyDir": {}}]}),
    "device claim": case(None, {"resourceClaims": [{"name": "gpu"}]}),
    "StatefulSet": case("a1", {"owner": "apps/v1/StatefulSet"}),
    "DaemonSet": case(None, {"owner": "apps/v1/DaemonSet"}),
    "static": case(None, {"owner": "v1/Node"}),
    "ownerless": case(None, {"owner": None}),
    "Job": case(None, {"owner": "batch/v1/Job"}),
    "PyTorchJob": case(None, {"owner": "kubeflow.org/v1/PyTorchJob"}),
    "unknown controller": case(None, {"owner": "batch.volcano.sh/v1alpha1/Job"}),
    "LeaderWorkerSet": case(
        None, {"owner": "apps/v1/StatefulSet", "labels": {"leaderworkerset.sigs.k8s.io/name": "x"}}
    ),
}


@pytest.fixture
def assess(tmp_path):
    return lambda *objects: graphmap("assess", save(tmp_path, NETWORK, *objects), "-ojson")


@pytest.mark.parametrize(("target", "web", "others", "nodes", "fields"), CASES.values(), ids=CASES)
def test_a_move_keeps_the_rules(assess, target, web, others, nodes, fields):
    pods = [running("web", "b1", **web), running("db", "a1", None), *others]
    assert targets(assess(*zones(**nodes), talking(fields=fields), *pods)) == ([("web", target)] if target else [])


@pytest.mark.parametrize(
    ("rule", "fields", "nodes"),
    [
        ({}, None, ["a1", "a1"]),
        ({}, {"maxPerNode": 1}, ["a1", "a2"]),
        ({}, {"preferSeparateNodes": True}, ["a1", "a2"]),
        (apart(term("web")), None, ["a1", "a2"]),
        (port(), None, ["a1", "a2"]),
        (spread("web"), None, ["a1"]),
        (apart(term("web", ZONE)), None, ["a1"]),
    ],
)
def test_a_move_counts_for_the_rules_of_the_next_and_placing_anew_keeps_them(assess, rule, fields, nodes):
    replicas = [running("web-0", "b1", **rule), running("web-1", "b2", **rule)]
    result = assess(*zones(), talking(fields=fields), running("db", "a1", None), *replicas)
    assert sorted(node for _, node in targets(result)) == nodes
    least = {("a1", "a1"): 0, ("a1", "a2"): 0.4, ("a1",): 0.8}[tuple(nodes)]
    assert result.json["afresh"]["link"] == result.json["after"]["link"] == least


@pytest.mark.parametrize(
    ("constraint", "web", "moves"),
    [
        ({}, {}, False),
        ({"nodeTaintsPolicy": "Honor"}, {}, True),
        ({"nodeTaintsPolicy": "Honor", "minDomains": 3}, {}, False),
        ({}, {"affinity": {"nodeAffinity": {REQUIRED: among(ZONE, "a", "b")}}}, True),
        ({"nodeAffinityPolicy": "Ignore"}, {"affinity": {"nodeAffinity": {REQUIRED: among(ZONE, "a", "b")}}}, False),
    ],
)
def test_spread_counts_the_domains_that_kube_scheduler_does(assess, constraint, web, moves):
    """Zones a and b have a pod each. Zone c is empty and tainted, and while it counts, no zone may have two."""
    rule = {"labels": {"tier": "x"}, **spread("", labelSelector={"matchLabels": {"tier": "x"}}, **constraint)}
    pods = [running(name, host, None, labels={"tier": "x"}) for name, host in (("db", "a1"), ("other", "b2"))]
    third = node("c1", **{ZONE: "c"}) | {"spec": TAINT}
    assert bool(targets(assess(*zones(), third, talking(), running("web", "b1", **rule, **web), *pods))) == moves


def test_a_pod_outside_the_network_still_counts_for_its_zone(tmp_path):
    links = [{"between": [name, "s"], "bandwidth": "10G"} for name in ("a1", "a2", "b1", "b2")]
    network = NETWORK | {"spec": {"switches": [{"name": "s"}], "links": links}}
    objects = [*zones(), node("a9", **{ZONE: "a"}), network, talking(), running("db", "a1", None)]
    objects.append(running("web", "b1", **apart(term("x", ZONE))))
    assert targets(graphmap("assess", save(tmp_path, *objects), "-ojson")) == [("web", "a1")]
    result = graphmap("assess", save(tmp_path, *objects, running("x", "a9")), "-ojson")
    assert targets(result) == []
    assert "pods whose nodes are not in the network are left out: default/x" in result.err
