"""Preemption with the real Eviction API, disruption controller, Job controller and priority admission."""

import pytest

from hack import manifests
from hack.api import ApiError
from hack.waiting import wait_for
from tests.cli.running import graphmap as run_graphmap
from tests.cluster.story import CPU, RACK, graph, templated, traffic
from tests.cluster.work import INFERRED, TEMPLATE, Work, ever_bound, nodes_of, pods_of

OPERATOR_FLAGS = ("--preemption",)


@pytest.fixture(autouse=True)
def priority_classes(story):
    kind = {"apiVersion": "scheduling.k8s.io/v1", "kind": "PriorityClass"}
    story.apply(
        kind | {"metadata": {"name": "high"}, "value": 100},
        kind | {"metadata": {"name": "patient"}, "value": 100, "preemptionPolicy": "Never"},
    )


def explain(story, name):
    return run_graphmap("explain", name, "--kubeconfig", story.cluster.kubeconfig, "-n", story.namespace).out


def test_a_job_is_displaced_whole_across_a_restart_and_returns_with_no_failure(story):
    story.racks(1, 3)
    low = Work(story, INFERRED, "low", 2, terminationGracePeriodSeconds=77)
    low.job["spec"]["backoffLimit"] = 0
    low.apply().await_running()
    story.cluster.kubelet.linger(slow := low.pods()[0]["metadata"]["name"], story.namespace)

    high = Work(story, TEMPLATE, "high", 3, priorityClassName="high").apply()
    told = story.await_reason(low.graph, "Preempted", kind="Preempted", saying=f"by {story.namespace}/high")
    assert story.await_event("Preempted", low.graph) == told
    assert story.api.get("pods", slow, story.namespace)["metadata"]["deletionGracePeriodSeconds"] == 77
    assert [story.namespace, low.graph, "0", "2", "all"] in map(str.split, explain(story, "high").splitlines())
    assert story.graphmap.metric("graphmap_preempted_pods_total") >= 2

    story.graphmap.operator.kill()
    story.apply(manifests.pod("single", CPU, schedulerName="graphmap"))
    story.graphmap.start()
    story.await_pod_message("single", "reserved for a WorkloadGraph")
    story.kubectl("delete", "pod", "single")
    story.cluster.kubelet.linger(slow, story.namespace, lingering=False)
    high.await_running()
    low.await_waiting("InsufficientResources")
    assert len(ever_bound(story, "low")) == 2

    high.finish()
    low.await_running()
    assert "failed" not in story.api.get("jobs", "low", story.namespace)["status"]
    wait_for(lambda: "Preempted" not in str(story.status(low.graph)["conditions"]), "the condition to go")
    story.await_right_loads()


def test_bandwidth_is_taken_only_when_the_policy_and_the_budget_allow_it(story):
    def across(name, **pod_spec):
        ends = (templated(part, **pod_spec) | {"nodeSelector": {RACK: f"r{rack}"}} for rack, part in enumerate("ab"))
        return graph(name, *ends, traffic=[traffic("a", "b", "8G")])

    story.racks(2, 1, cpu=4, uplink="10G")
    story.apply(across("low"))
    before = story.await_running("low", 2)
    spec = {"minAvailable": 1, "selector": {"matchLabels": {"graphmap.io/workload": "low"}}}
    story.apply({"apiVersion": "policy/v1", "kind": "PodDisruptionBudget", "metadata": {"name": "low"}, "spec": spec})
    wait_for(lambda: story.api.get("poddisruptionbudgets", "low", story.namespace)["status"]["disruptionsAllowed"] == 1)

    story.apply(across("patient", priorityClassName="patient"), across("high", priorityClassName="high"))
    story.await_reason("high", "InsufficientBandwidth")
    wait_for(lambda: len(story.pods("high")) == len(story.pods("patient")) == 2, "the pods that wait")
    assert "Preemption cannot help" in explain(story, "high")
    assert story.bindings("low") == before
    assert not any("deletionTimestamp" in pod["metadata"] for pod in story.witness.versions("pods"))

    story.api.patch("poddisruptionbudgets", "low", {"spec": {"minAvailable": 0}}, story.namespace)
    story.await_running("high", 2)
    story.await_reason("low", "Preempted", kind="Preempted", saying=f"by {story.namespace}/high")
    assert story.bindings("low") == story.bindings("patient") == {}
    story.await_right_loads()


def test_a_deployment_loses_only_the_pods_that_another_needs(story):
    story.racks(1, 2, cpu=2)
    story.apply(manifests.deployment("web", 4, CPU))
    wait_for(lambda: len(nodes_of(story, "web")) == 4, "web to run")

    story.apply(manifests.deployment("api", 1, CPU, priorityClassName="high"))
    wait_for(lambda: len(nodes_of(story, "api")) == 1 and len(pods_of(story, "web")) == 4, "api to run")
    assert (len(nodes_of(story, "web")), len(ever_bound(story, "web"))) == (3, 4)

    story.kubectl("delete", "deployment", "api")
    wait_for(lambda: len(nodes_of(story, "web")) == 4, "web to return")


TRACKING, UNTRACKED = "batch.kubernetes.io/job-tracking", "graphmap.io/untracked"


def await_tracked(story, work):
    def tracked():
        metadata = [pod["metadata"] for pod in work.pods()]
        return [(each.get("finalizers"), UNTRACKED in each["annotations"]) for each in metadata] == [
            ([TRACKING], False)
        ] * 2

    wait_for(tracked, "the Job's finalizer to be back")


def test_a_pod_whose_eviction_is_refused_after_its_dry_run_still_counts_for_its_job(story):
    story.racks(1, 2)
    low = Work(story, INFERRED, "low", 2).apply()
    low.await_running()
    kind, name = {"apiVersion": "admissionregistration.k8s.io/v1"}, {"name": story.namespace}
    rule = {"apiGroups": [""], "apiVersions": ["v1"], "operations": ["CREATE"], "resources": ["pods/eviction"]}
    only_dry_runs = f"request.namespace != '{story.namespace}' || has(object.deleteOptions.dryRun)"
    policy = {"matchConstraints": {"resourceRules": [rule]}, "validations": [{"expression": only_dry_runs}]}
    binding = {"policyName": story.namespace, "validationActions": ["Deny"]}
    story.apply(
        kind | {"kind": "ValidatingAdmissionPolicy", "metadata": name, "spec": policy},
        kind | {"kind": "ValidatingAdmissionPolicyBinding", "metadata": name, "spec": binding},
    )

    def is_enforced():
        eviction = {"apiVersion": "policy/v1", "kind": "Eviction", "metadata": {"name": "none"}}
        with pytest.raises(ApiError) as refusal:
            story.api.request("POST", f"/api/v1/namespaces/{story.namespace}/pods/none/eviction", eviction)
        return "ValidatingAdmissionPolicy" in str(refusal.value)

    wait_for(is_enforced, "the policy to be enforced")
    Work(story, TEMPLATE, "high", 2, priorityClassName="high").apply()
    assert "after its dry run" in story.await_event("PreemptionRefused", "high")
    assert any(UNTRACKED in pod["metadata"].get("annotations", {}) for pod in story.witness.versions("pods"))
    await_tracked(story, low)

    # A leader that dies between the two writes leaves the pod like this.
    story.graphmap.operator.kill()
    untracked = {"metadata": {"finalizers": None, "annotations": {UNTRACKED: ""}}}
    story.kubectl("delete", "workloadgraph", "high")
    story.api.patch("pods", low.pods()[0]["metadata"]["name"], untracked, story.namespace)
    story.graphmap.restart_operator()
    await_tracked(story, low)

    low.finish()
    wait_for(
        lambda: story.api.get("jobs", "low", story.namespace)["status"].get("succeeded") == 2, "the Job to succeed"
    )
    assert len(ever_bound(story, "low")) == 2
