"""Jobs, Deployments and single pods that say nothing but `schedulerName: graphmap`."""

from collections import Counter

from hack import manifests
from hack.samples.owners import pods_of_job
from hack.waiting import wait_for
from tests.cluster.audit import SLOT
from tests.cluster.story import CPU, component, gang, graph

INDEX = "batch.kubernetes.io/job-completion-index"


def job(name, pods, **fields):
    return manifests.indexed_job(name, pods, CPU, **fields)


def deployment(name, replicas, requests=CPU, **variables):
    item = manifests.deployment(name, replicas, requests)
    item["spec"]["template"]["spec"]["containers"][0]["env"] = [{"name": k, "value": v} for k, v in variables.items()]
    return item


def service(name):
    spec = {"selector": {"app": name}, "ports": [{"port": 80}]}
    return {"apiVersion": "v1", "kind": "Service", "metadata": {"name": name}, "spec": spec}


def pods_of(story, app):
    pods = story.api.items("pods", story.namespace, labelSelector=f"app={app}")
    return [pod for pod in pods if "deletionTimestamp" not in pod["metadata"]]


def await_bound(story, app, count, present=None):
    """Returns the bound pods, once there are exactly that many among `present`."""

    def bound():
        pods = pods_of(story, app)
        found = [pod for pod in pods if "nodeName" in pod["spec"]]
        assert (len(found), len(pods)) == (count, present or count)
        return [found]

    return wait_for(bound, f"{count} bound pods of {app}")[0]


def await_graphs(story, count):
    def graphs():
        found = story.api.items("workloadgraphs", story.namespace, labelSelector="graphmap.io/inferred=true")
        return len(found) == count and [found]

    return wait_for(graphs, f"{count} inferred graphs")[0]


def await_cpus_held(story, count):
    wait_for(lambda: sum(each.value for each in story.graphmap.samples("graphmap_node_load", resource="cpu")) == count)


def await_event(story, name, saying):
    def said():
        events = story.api.items("events", story.namespace, fieldSelector=f"involvedObject.name={name},type=Warning")
        return any(saying in event["message"] for event in events)

    wait_for(said, f"an Event about {name}")


def test_a_job_starts_in_rank_order_however_small_the_links_are_and_its_graph_goes_with_it(story):
    story.racks(2, 4, uplink="1k")
    story.apply(job("train", 8))

    ranked = sorted(await_bound(story, "train", 8), key=lambda pod: int(pod["metadata"]["labels"][INDEX]))
    racks = [pod["spec"]["nodeName"][:2] for pod in ranked]
    assert sum(a != b for a, b in zip(racks, racks[1:] + racks[:1], strict=True)) == 2
    assert [pod["metadata"]["annotations"][SLOT] for pod in ranked] == [f"rank-{i}" for i in range(8)]
    assert story.graphmap.metric("graphmap_peak_expected_congestion_ratio") > 1
    assert story.graphmap.metric("graphmap_peak_congestion_ratio", element="link") == 0

    for pod in ranked:
        story.cluster.kubelet.finish(pod["metadata"]["name"], story.namespace, "Succeeded")
    story.await_phase("job-train", "Finished")
    await_cpus_held(story, 0)
    story.await_stillness(1)
    story.await_phase("job-train", "Finished")
    story.kubectl("delete", "job/train")
    await_graphs(story, 0)


def test_a_job_that_fails_and_has_its_pods_deleted_holds_nothing(story):
    story.racks(1, 3)
    failing = job("failing", 3)
    failing["spec"]["backoffLimit"] = 0
    story.apply(failing)
    story.await_phase("job-failing", "Running")

    story.cluster.kubelet.finish(pods_of(story, "failing")[0]["metadata"]["name"], story.namespace, "Failed")

    story.await_phase("job-failing", "Finished")
    await_cpus_held(story, 0)


def test_a_job_waits_whole_and_holds_nothing_while_it_is_suspended(story):
    story.racks(1, 4)
    story.apply(job("first", 3))
    await_bound(story, "first", 3)
    story.apply(job("second", 3))
    waiting = next(each for each in await_graphs(story, 2) if "second" in each["metadata"]["name"])
    story.await_reason(waiting["metadata"]["name"], "InsufficientResources")
    await_bound(story, "second", 0, present=3)

    story.kubectl("patch", "job/first", "--patch", '{"spec": {"suspend": true}}')
    await_bound(story, "second", 3)
    await_graphs(story, 1)
    story.kubectl("delete", "job/second")
    await_cpus_held(story, 0)
    story.kubectl("patch", "job/first", "--patch", '{"spec": {"suspend": false}}')
    await_bound(story, "first", 3)


def test_a_job_whose_pods_are_gated_holds_nothing(story):
    story.racks(1, 2)
    story.apply(job("gated", 2, schedulingGates=[{"name": "example.com/queue"}]))
    (inferred,) = await_graphs(story, 1)
    story.await_reason(inferred["metadata"]["name"], "WaitingForPods", saying="scheduling gate")
    await_bound(story, "gated", 0, present=2)
    await_cpus_held(story, 0)

    for pod in pods_of(story, "gated"):
        story.api.patch("pods", pod["metadata"]["name"], {"spec": {"schedulingGates": None}}, story.namespace)
    await_bound(story, "gated", 2)


def test_services_share_a_graph_in_which_what_fits_runs_on_separate_nodes(story):
    story.racks(1, 3, cpu=4)
    story.apply(
        deployment("web", 3, DB="db:80"), deployment("db", 1), service("db"), deployment("huge", 1, {"cpu": "9"})
    )

    assert len({pod["spec"]["nodeName"] for pod in await_bound(story, "web", 3)}) == 3
    await_bound(story, "db", 1)
    calls = wait_for(lambda: await_graphs(story, 1)[0]["spec"]["traffic"], "the call to be found")
    assert [{each["from"], each["to"]} for each in calls] == [{"web", "db"}]

    story.kubectl("scale", "deployment/web", "--replicas=13")
    await_bound(story, "web", 11, present=13)
    story.kubectl("delete", "deployment/db")
    assert set(Counter(pod["spec"]["nodeName"] for pod in await_bound(story, "web", 12, present=13)).values()) == {4}
    story.kubectl("delete", "deployment/web", "deployment/huge")
    await_graphs(story, 0)
    await_cpus_held(story, 0)


def test_a_statefulset_that_counts_from_one_uses_just_its_own_slots(story):
    story.racks(1, 2)
    numbered = deployment("db", 2) | {"kind": "StatefulSet"}
    numbered["spec"]["ordinals"] = {"start": 1}
    story.apply(numbered)

    slots = {pod["metadata"]["name"]: pod["metadata"]["annotations"][SLOT] for pod in await_bound(story, "db", 2)}
    assert slots == {"db-1": "db-0", "db-2": "db-1"}
    story.await_phase("services", "Running")


def test_a_single_pod_goes_where_it_breaks_up_least_and_never_into_reserved_room(story):
    story.racks(1, 3, cpu=2)
    story.apply(gang("reserves", 1, requests={"cpu": "2"}))
    reserved = wait_for(lambda: story.plan("reserves")["w-0"])

    def start(*names):
        for name in names:
            pod = manifests.pod(name, CPU, schedulerName="graphmap")
            story.apply(pod | {"metadata": {"name": name, "labels": {"app": "single"}}})

    start("a", "b")
    assert len({pod["spec"]["nodeName"] for pod in await_bound(story, "single", 2)}) == 1
    start("c", "d", "e")
    story.await_pod_message("e", "reserved for a WorkloadGraph")
    story.await_stillness()
    assert reserved not in {pod["spec"]["nodeName"] for pod in await_bound(story, "single", 4, present=5)}

    story.kubectl("delete", "workloadgraph/reserves")
    await_bound(story, "single", 5)
    await_cpus_held(story, 5)


def test_a_source_that_cannot_be_understood_gets_an_event_and_its_pods_still_run(story):
    story.racks(1, 4)
    odd, batch = job("odd", 2), job("batch", 2)
    odd["metadata"]["annotations"] = {"graphmap.io/parallelism": "pp=many"}
    batch["spec"] |= {"completionMode": "NonIndexed", "completions": 9}
    story.apply(odd, batch)

    await_event(story, "odd", "graphmap.io/parallelism")
    await_bound(story, "odd", 2)
    await_bound(story, "batch", 2)
    await_graphs(story, 0)


def test_a_written_selector_takes_the_pods_and_so_does_a_graph_whose_label_is_removed(story):
    story.racks(1, 4)
    story.apply(graph("mine", component("w", 2, selector={"matchLabels": {"app": "picked"}})))
    story.await_phase("mine", "Placed")
    story.apply(job("picked", 2), job("taken-over", 2))
    assert {pod["spec"]["nodeName"] for pod in await_bound(story, "picked", 2)} == set(story.plan("mine").values())
    await_bound(story, "taken-over", 2)
    (inferred,) = await_graphs(story, 1)

    name = inferred["metadata"]["name"]
    story.kubectl("label", f"workloadgraph/{name}", "graphmap.io/inferred-")
    story.kubectl("patch", f"workloadgraph/{name}", "--type=merge", "--patch", '{"spec": {"duration": "1h"}}')
    story.await_reason(name, "Placed")
    story.await_stillness()
    await_graphs(story, 0)
    assert story.api.get("workloadgraphs", name, story.namespace)["spec"]["duration"] == "1h"


def test_a_name_that_another_graph_has_is_left_to_it(story):
    story.racks(1, 4)
    story.apply(gang("job-a", 1), job("a", 1))
    await_bound(story, "a", 1)
    story.apply(job("ax", 1))
    await_bound(story, "ax", 1)
    story.await_stillness(1)

    assert sorted(each["metadata"]["name"] for each in await_graphs(story, 2)) == ["job-ax", "job-axx"]
    assert list(story.plan("job-a")) == ["w-0"]


def test_a_job_is_still_one_gang_if_only_its_pods_name_the_scheduler(story):
    """As when admission sets the name. The test makes the pods, since the Job is left to another controller."""
    story.racks(1, 2)
    hidden = job("hidden", 3, schedulerName="default-scheduler")
    hidden["spec"]["managedBy"] = "example.com/test"
    uid = story.api.create("jobs", hidden, story.namespace)["metadata"]["uid"]
    for pod in pods_of_job(job("hidden", 3)):
        pod["metadata"]["ownerReferences"][0]["uid"] = uid
        story.api.create("pods", pod, story.namespace)

    story.await_reason("job-hidden", "InsufficientResources")
    story.await_stillness(1)
    await_bound(story, "hidden", 0, present=3)


def test_a_restart_of_the_operator_changes_no_inferred_graph_and_misses_no_change(story):
    story.racks(1, 4, cpu=2)
    story.apply(job("stays", 2), job("pauses", 2), deployment("web", 2))
    for app in ("stays", "pauses", "web"):
        await_bound(story, app, 2)

    def identities():
        return {(each["metadata"]["uid"], each["metadata"]["generation"]) for each in await_graphs(story, count)}

    count = 3
    before = identities()
    story.graphmap.operator.kill()
    story.kubectl("patch", "job/pauses", "--patch", '{"spec": {"suspend": true}}')
    story.graphmap.start()

    count = 2
    assert identities() < before
    await_cpus_held(story, 4)
