"""`plan` on taints, domains and devices, and what it says when they leave no room."""

import itertools

import pytest

from hack import manifests
from tests.cli.running import graphmap, node, ours, pod, save, substrate

NETWORK, GPU = substrate(nodeBandwidth="10G"), "nvidia.com/gpu"
DRIVER, REQUIRED = "gpu.example.com", "requiredDuringSchedulingIgnoredDuringExecution"


@pytest.fixture
def plan(tmp_path):
    return lambda *objects, flags=(): graphmap("plan", save(tmp_path, NETWORK, *objects), "-o", "json", *flags)


def graph(*components, name="g", **spec):
    return ours("WorkloadGraph", {"name": name}, {"components": list(components), **spec})


def templated(name, replicas, cpu="1", **spec):
    return {"name": name, "replicas": replicas, "template": manifests.pod_template({"cpu": cpu}, **spec)}


def hosts(result, part=""):
    return sorted(host for slot, host in result.json["workloads"][0]["pods"].items() if slot.startswith(part))


def following(label, **labels):
    return {"podAffinity": {REQUIRED: [{"topologyKey": label, "labelSelector": {"matchLabels": labels}}]}}


def test_a_refusal_counts_the_nodes_for_each_cause(plan):
    taint = {"key": GPU, "value": "present", "effect": "NoSchedule"}
    nodes = [node(f"tainted-{i}", pool="gpu") | {"spec": {"taints": [taint]}} for i in range(3)]
    nodes += [node("cordoned", pool="gpu") | {"spec": {"unschedulable": True}}, node("other"), node("another")]
    wanted = {"name": "w", "replicas": 2, "requests": {"cpu": 3}, "nodeSelector": {"pool": "gpu"}}
    causes = (
        f"3 node(s) with the untolerated taint {GPU}=present:NoSchedule, "
        "2 node(s) outside the node selector pool=gpu, 1 node(s) cordoned"
    )

    assert f"may run on none of the 6 nodes: {causes}" in plan(*nodes, graph(wanted)).out
    assert f"(insufficient cpu on 1); besides, {causes}" in plan(*nodes, node("free", pool="gpu"), graph(wanted)).out
    assert plan(*nodes, graph(wanted | {"tolerations": [{"key": GPU, "operator": "Exists"}]})).status == 0


RACKS = [node(f"{rack}{i}", 1, rack=rack) for rack, size in {"a": 2, "b": 5, "c": 3}.items() for i in range(size)]


@pytest.mark.parametrize("flags", [[], ["--offline"]])
def test_within_takes_the_tightest_domain_that_holds_it(plan, flags):
    result = plan(*RACKS, node("unlabelled", 8), graph(templated("w", 3), within="rack"), flags=flags)
    assert hosts(result) == ["c0", "c1", "c2"]


def test_within_says_what_is_short(plan):
    assert "the best of 3, b, has room for 5" in plan(*RACKS, graph(templated("w", 6), within="rack")).out
    assert "must share a row, and no node has that label" in plan(*RACKS, graph(templated("w", 2), within="row")).out


def test_two_groups_each_get_a_domain_of_their_own(plan):
    parts = [templated(name, 3, affinity=following("rack", **{"graphmap.io/component": name})) for name in "xy"]
    result = plan(*RACKS, graph(*parts))
    assert sorted({host[0] for host in hosts(result, part)} for part in "xy") in ([{"b"}, {"c"}], [{"c"}, {"b"}])


def test_pods_that_follow_several_others_are_not_refused_for_lack_of_one_domain(plan):
    follower = templated("web", 4, affinity=following("rack", **{"graphmap.io/component": "cache"}))
    assert plan(*RACKS, graph(templated("cache", 3), follower)).status == 0


def test_pods_join_the_domain_of_a_running_pod_that_they_follow(plan):
    database = pod("db", "b0", labels={"app": "db"})
    result = plan(*RACKS, database, graph(templated("w", 2, affinity=following("rack", app="db"))))
    assert {host[0] for host in hosts(result)} == {"b"}


def device_object(kind, name, **spec):
    return {"apiVersion": "resource.k8s.io/v1", "kind": kind, "metadata": {"name": name}, "spec": spec}


def resource_slice(name, host, kinds, generation=1):
    listed = [{"name": f"d{i}", "attributes": {"type": {"string": kind}}} for i, kind in enumerate(kinds)]
    pool = {"name": host, "generation": generation}
    return device_object("ResourceSlice", name, driver=DRIVER, nodeName=host, pool=pool, devices=listed)


def device_class(expression):
    return device_object("DeviceClass", "gpu", selectors=[{"cel": {"expression": expression}}])


TWO = {"devices": {"requests": [{"name": "gpus", "exactly": {"deviceClassName": "gpu", "count": 2}}]}}
CLAIMING = graph(templated("w", 3, resourceClaims=[{"name": "gpus", "resourceClaimTemplateName": "two"}]))
SITE = [
    node("a"),
    node("b"),
    device_object("ResourceClaimTemplate", "two", spec=TWO),
    resource_slice("a", "a", ["gpu"] * 4),
    resource_slice("b", "b", ["gpu", "gpu", "nic", "nic"]),
    resource_slice("outdated", "b", ["gpu"] * 8, generation=0),
]
GPUS = device_class(f"device.attributes['{DRIVER}'].type == 'gpu'")


def test_claimed_devices_are_counted(plan):
    assert hosts(plan(*SITE, GPUS, CLAIMING)) == ["a", "a", "b"]


@pytest.mark.parametrize(("sharers", "status"), [(1, 1), (2, 0)])
def test_a_claim_counts_only_if_one_pod_has_it_alone(plan, sharers, status):
    claims = [{"name": "gpus", "resourceClaimName": "own"}]
    others = [pod(f"other-{i}", "a", resourceClaims=claims) for i in range(sharers)]
    assert plan(*SITE, GPUS, device_object("ResourceClaim", "own", **TWO), *others, CLAIMING).status == status


@pytest.mark.parametrize("expression", ["device.capacity['x'].memory.isGreaterThan(quantity('1Gi'))", "not ) CEL"])
def test_a_class_that_cannot_be_evaluated_refuses_nothing(plan, expression):
    assert plan(*SITE, device_class(expression), CLAIMING).status == 0


def test_a_claim_that_is_not_in_the_files_gets_a_note(plan):
    assert "the devices claimed by ResourceClaimTemplate default/two are not counted" in plan(node("a"), CLAIMING).err


def test_a_faulty_device_object_is_named(plan):
    assert (
        "ResourceSlice s: spec.pool: is missing" in plan(node("a"), device_object("ResourceSlice", "s", driver="d")).err
    )


def test_too_many_replicas_are_told_the_real_limit(plan):
    for replicas in (5_000, 99_999_999_999):
        assert "4,096" in plan(node("a"), graph({"name": "w", "replicas": replicas})).err


def test_objects_may_have_generated_names(plan):
    objects = [pod("", "a"), pod("", "a"), graph(templated("w", 2)), graph(templated("w", 1))]
    result = plan(node("a"), *(each | {"metadata": {"generateName": "x-"}} for each in objects))
    assert [each["placed"] for each in result.json["workloads"]] == [True, False]


@pytest.mark.parametrize("item", [{"metadata": {"name": "b"}}, node("b", cpu="lots")])
def test_a_fault_in_a_list_names_the_item(plan, item):
    assert "input.json:2: items[1]: " in plan({"apiVersion": "v1", "kind": "List", "items": [node("a"), item]}).err


@pytest.mark.parametrize("order", list(itertools.permutations(["web", "api", "train"])))
def test_deployments_and_jobs_take_the_room_in_the_order_of_the_file(plan, order):
    make = {"web": manifests.deployment, "api": manifests.deployment, "train": manifests.indexed_job}
    result = plan(node("a", 4), *(make[name](name, 2, {"cpu": "1"}) for name in order))

    pods = {each["name"]: each.get("pods", {}) for each in result.json["workloads"]}
    running = {slot.split("-")[0] for slot in pods["services"]} | ({"train"} if pods["job-train"] else set())
    assert running == set(order[:2])


def test_pods_beyond_a_written_graphs_replicas_run_as_far_as_there_is_room(plan):
    written = graph({"name": "w", "replicas": 2, "selector": {"matchLabels": {"app": "train"}}})
    result = plan(node("a", 3), written, manifests.indexed_job("train", 5, {"cpu": "1"}))

    (placed,) = result.json["workloads"]
    assert (len(placed["pods"]), len(placed["waiting"]), result.status) == (3, 2, 1)
