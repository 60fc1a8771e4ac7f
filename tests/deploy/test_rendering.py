"""What the chart renders, with no cluster."""

import json
import re

import pytest
import yaml

from graphmap.spec.names import BANDWIDTH_LABELS
from graphmap.spec.substrate import SubstrateSpec
from hack.programs import CHART, CommandFailed, run

EVERYTHING = {part: {"enabled": True} for part in ("agent", "serviceMonitor", "prometheusRule", "dashboard")}


def pod_of(objects, kind="Deployment", name="graphmap"):
    return objects[kind, name]["spec"]["template"]


def containers_of(objects):
    return {container["name"]: container for container in pod_of(objects)["spec"]["containers"]}


@pytest.mark.parametrize("flags", [[], [f"--set={part}.enabled=true" for part in EVERYTHING]])
def test_it_lints(tools, flags):
    assert "0 chart(s) failed" in run(tools("helm"), "lint", "--strict", CHART, *flags)


def test_optional_parts_are_off_by_default(render):
    assert set(render(EVERYTHING)) - set(render()) >= {
        ("DaemonSet", "graphmap-agent"),
        ("ServiceMonitor", "graphmap"),
        ("PrometheusRule", "graphmap"),
        ("ConfigMap", "graphmap-dashboard"),
    }
    assert not {"Job", "Pod"} & {kind for kind, _ in render(EVERYTHING)}


@pytest.mark.parametrize(
    ("cluster", "tag"),
    [
        ("v1.37.2", "v1.37.2"),
        ("v1.33.4-eks-a1b2c3d", "v1.33.4"),
        ("v1.32.11-gke.1134000", "v1.32.11"),
        ("v1.34.1+k3s1", "v1.34.1"),
    ],
)
def test_the_sidecar_follows_the_clusters_version(render, cluster, tag):
    image = containers_of(render({}, f"--kube-version={cluster}"))["kube-scheduler"]["image"]
    assert image == f"registry.k8s.io/kube-scheduler:{tag}"


def test_images_can_be_chosen_by_tag_or_digest(render):
    digest = "sha256:" + "a" * 64
    values = {"image": {"repository": "example.com/g", "digest": digest}, "scheduler": {"image": {"tag": "v1.36.0"}}}
    images = [container["image"] for container in containers_of(render(values)).values()]
    assert images == [f"example.com/g@{digest}", "registry.k8s.io/kube-scheduler:v1.36.0"]


def test_every_container_is_locked_down_and_probed(render):
    objects = render(EVERYTHING)
    (agent,) = pod_of(objects, "DaemonSet", "graphmap-agent")["spec"]["containers"]
    for container in (*containers_of(objects).values(), agent):
        context = container["securityContext"]
        assert (context["readOnlyRootFilesystem"], context["allowPrivilegeEscalation"]) == (True, False)
        assert context["capabilities"] == {"drop": ["ALL"]} | ({"add": ["NET_ADMIN"]} if container is agent else {})
        assert {"livenessProbe", "readinessProbe"} <= container.keys()
        assert container["resources"]["requests"].keys() == {"cpu", "memory"}


def test_no_role_has_a_wildcard_or_reads_secrets(render):
    rules = [rule for each in render(EVERYTHING).values() for rule in each.get("rules", ())]
    words = {word for rule in rules for words in rule.values() for word in words}
    assert "workloadgraphs" in words
    assert not words & {"*", "secrets", "escalate", "bind", "impersonate"}


def test_a_changed_scheduler_configuration_rolls_the_pods(render):
    before, after = render(), render({"operator": {"extenderPort": 7000}})
    assert "http://127.0.0.1:7000" in after["ConfigMap", "graphmap-scheduler"]["data"]["scheduler.yaml"]
    assert pod_of(before)["metadata"]["annotations"] != pod_of(after)["metadata"]["annotations"]


def test_a_lone_replica_has_no_disruption_budget(render):
    assert ("PodDisruptionBudget", "graphmap") in render()
    assert ("PodDisruptionBudget", "graphmap") not in render({"replicas": 1})


def test_pod_labels_cannot_break_the_selector(render):
    objects = render({"podLabels": {"app.kubernetes.io/name": "other", "team": "a: {{ b }}"}})
    labels = pod_of(objects)["metadata"]["labels"]
    assert labels == objects["Deployment", "graphmap"]["spec"]["selector"]["matchLabels"] | {"team": "a: {{ b }}"}


def test_the_longest_release_name_gives_valid_distinct_names(render):
    objects = render(EVERYTHING, release="r" * 53)
    assert len(objects) == len(render(EVERYTHING))
    assert all(re.fullmatch(r"[a-z0-9-]{1,63}", name) for _, name in objects)


def test_the_service_monitor_finds_both_kinds_of_pod(render):
    objects = render(EVERYTHING)
    monitor = objects["ServiceMonitor", "graphmap"]["spec"]
    services = [each for (kind, _), each in objects.items() if kind == "Service"]
    pods = [pod_of(objects), pod_of(objects, "DaemonSet", "graphmap-agent")]
    selected = []
    for service in services:
        assert monitor["selector"]["matchLabels"].items() <= service["metadata"]["labels"].items()
        assert [port["name"] for port in service["spec"]["ports"]] == [monitor["endpoints"][0]["port"]]
        selected += [pod for pod in pods if service["spec"]["selector"].items() <= pod["metadata"]["labels"].items()]
    assert len(selected) == 2
    assert all(pod in selected for pod in pods)


def test_the_config_map_holds_the_dashboard_unchanged(render):
    held = render(EVERYTHING)["ConfigMap", "graphmap-dashboard"]["data"]["graphmap.json"]
    assert json.loads(held) == json.loads((CHART / "files" / "dashboard.json").read_text())


@pytest.mark.parametrize(
    ("values", "named"),
    [
        ({"replica": 3}, "replica"),
        ({"operator": {"gangTimeout": "soon"}}, "gangTimeout"),
        ({"operator": {"metricsPort": 8888}}, "must differ"),
        ({"substrate": {"spec": {"nodeBandwith": "25G"}}}, "nodeBandwith"),
        ({"prometheusRule": {"nearCapacity": 90}}, "nearCapacity"),
    ],
)
def test_bad_values_are_refused_by_name(render, values, named):
    with pytest.raises(CommandFailed, match=named):
        render(values)


def test_the_values_schema_allows_exactly_a_substrates_fields():
    schema = yaml.safe_load((CHART / "values.schema.json").read_text())
    allowed = schema["properties"]["substrate"]["properties"]["spec"]["propertyNames"]["enum"]
    assert set(allowed) == {field.alias for field in SubstrateSpec.model_fields.values()}


def test_the_default_substrate_reads_speeds_from_labels_and_takes_others_and_a_price(render):
    own = {
        "nodeBandwidths": [{"nodeSelector": {"pool": "small"}, "bandwidth": "1G"}],
        "tiers": [{"label": "zone", "uplink": "400G", "pricePerGB": 0.02}],
    }
    spec = SubstrateSpec.parse(render({"substrate": {"spec": own}})["Substrate", "default"]["spec"])
    assert [spec.stated_bandwidth({key: "750"}) for key in BANDWIDTH_LABELS] == [750e6, 750e6]
    assert spec.stated_bandwidth({"pool": "small"}) == 1e9
    assert spec.tiers[0].price_per_gb == 0.02


def test_kube_scheduler_takes_feature_gates_and_flags(render):
    values = {"scheduler": {"featureGates": {"A": True, "B": False}, "extraArgs": ["--vmodule=schedule_one=4"]}}
    expected = ["--feature-gates=A=true", "--feature-gates=B=false", "--vmodule=schedule_one=4"]
    assert containers_of(render(values))["kube-scheduler"]["args"][-3:] == expected
