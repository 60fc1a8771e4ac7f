"""Which pods may share one check by kube-scheduler."""

import pytest

from graphmap.cluster.needs import REQUIRED
from graphmap.cluster.pods import read_pod
from graphmap_operator.cache.equivalence import equivalence_hash
from graphmap_operator.cache.pods import Pods
from hack.manifests import member_pod


def hash_of(container=None, **spec):
    item = member_pod("g", "w", 0, {"cpu": "1"}, **spec)
    item["spec"]["containers"][0] |= container or {}
    return equivalence_hash(item, read_pod(item))


def test_what_controllers_and_admission_vary_makes_no_difference():
    def numbered(index):
        token = f"kube-api-access-{index}"
        container = {
            "args": [f"--rank={index}"],
            "env": [{"name": "RANK", "value": str(index)}],
            "volumeMounts": [{"name": token, "mountPath": "/token"}],
        }
        return hash_of(container, hostname=f"w-{index}", volumes=[{"name": token, "projected": {"sources": []}}])

    assert numbered(0) == numbered(1) is not None


@pytest.mark.parametrize(
    "difference",
    [
        {"container": {"resources": {"requests": {"cpu": "2"}}}},
        {"container": {"restartPolicyRules": [{"action": "RestartAllContainers"}]}},
        {"initContainers": [{"name": "first"}]},
        {"nodeSelector": {"disk": "ssd"}},
        {"tolerations": [{"operator": "Exists"}]},
        {"affinity": {"nodeAffinity": {"preferredDuringSchedulingIgnoredDuringExecution": []}}},
        {"priority": 7},
        {"topologySpreadConstraints": [{"topologyKey": "zone", "maxSkew": 1}]},
    ],
    ids=str,
)
def test_anything_else_does(difference):
    assert hash_of(**difference) not in (hash_of(), None)


@pytest.mark.parametrize(
    "fields",
    [
        {"container": {"ports": [{"containerPort": 80, "hostPort": 80}]}},
        {"container": {"ports": [{"containerPort": 80}]}, "hostNetwork": True},
        {"volumes": [{"name": "v", "persistentVolumeClaim": {"claimName": "c"}}]},
        {"volumes": [{"name": "v", "ephemeral": {}}]},
        {"volumes": [{"name": "v", "csi": {"driver": "d"}}]},
        {"affinity": {"podAffinity": {REQUIRED: [{"topologyKey": "zone"}]}}},
        {"affinity": {"podAntiAffinity": {REQUIRED: [{"topologyKey": "zone"}]}}},
        {"topologySpreadConstraints": [{}]},
        {"resourceClaims": [{"name": "gpu"}]},
        {"fieldOfTheFuture": True},
        {"nodeName": "n0"},
    ],
    ids=str,
)
def test_a_pod_that_is_judged_by_more_than_the_node_is_like_no_other(fields):
    assert hash_of(**fields) is None


def test_every_label_that_a_required_rule_names_is_found():
    selector = {"matchLabels": {"a": "1"}, "matchExpressions": [{"key": "b", "operator": "Exists"}]}
    term = {"topologyKey": "zone", "labelSelector": selector, "matchLabelKeys": ["c"], "mismatchLabelKeys": ["d"]}
    spread = {"topologyKey": "zone", "maxSkew": 1, "labelSelector": {"matchLabels": {"e": "1"}}}
    pod = member_pod("g", "w", 0, affinity={"podAntiAffinity": {REQUIRED: [term]}}, topologySpreadConstraints=[spread])
    pod["metadata"] |= {"namespace": "default", "labels": {"c": "1", "d": "1"}}
    pods = Pods()

    pods.put(pod)
    assert pods.required_keys.keys() == set("abcde")
    pods.remove("default/g-w-0")
    assert not pods.required_keys
