"""`plan --queue`: workloads wait under the operator's rules, and the report says how long."""

import pytest

from tests.cli.running import graphmap, node, ours, save, substrate

NODES = [*(node(f"n{index}", 1) for index in range(4)), substrate(nodeBandwidth="10G")]


def job(name, pods, arrival, duration=None, **pod_spec):
    container = {"name": "main", "image": "none", "resources": {"requests": {"cpu": 1}}}
    component = {"name": "w", "replicas": pods, "template": {"spec": {"containers": [container], **pod_spec}}}
    metadata = {"name": name, "annotations": {"graphmap.io/arrival": f"{arrival}m"}}
    return ours("WorkloadGraph", metadata, {"components": [component], **({"duration": duration} if duration else {})})


@pytest.fixture
def plan(tmp_path):
    return lambda jobs, *flags: graphmap("plan", save(tmp_path, *NODES, *jobs), "--queue", *flags)


def starts(result):
    return {each["name"]: each.get("startSeconds", -60) / 60 for each in result.json["workloads"]}


BLOCKED = [job("long", 2, 0, "1h"), job("large", 4, 1, "1h")]


def test_a_job_that_ends_in_time_uses_held_room_and_delays_nobody(plan):
    later = [job("endless", 1, 10), job("too-long", 1, 11, "50m"), job("short", 2, 12, "48m")]
    result = plan([*BLOCKED, *later], "-o", "json")

    assert starts(result) == {"long": 0, "large": 60, "endless": 120, "too-long": 120, "short": 12}
    assert result.status == 0


@pytest.mark.parametrize(("timeout", "start"), [("5m", 60), ("20m", 130)])
def test_a_job_may_be_passed_until_the_starvation_timeout(plan, timeout, start):
    result = plan([*BLOCKED, job("passing", 1, 10, "2h")], "--starvation-timeout", timeout, "-o", "json")

    assert starts(result)["large"] == start


def test_a_higher_priority_goes_first(plan):
    urgent = {"apiVersion": "scheduling.k8s.io/v1", "kind": "PriorityClass", "metadata": {"name": "high"}, "value": 9}
    result = plan([urgent, *BLOCKED, job("urgent", 4, 2, "10m", priorityClassName="high")], "-o", "json")

    assert starts(result) == {"long": 0, "urgent": 60, "large": 70}
    assert "PriorityClasses" not in result.err
    assert "PriorityClasses high are not in the files" in plan([job("urgent", 1, 0, priorityClassName="high")]).err


def test_it_reports_the_use_and_the_waits(plan):
    queue = plan(BLOCKED, "-o", "json").json["queue"]

    assert (queue["seconds"], queue["use"]["cpu"], queue["useWhileWaiting"]["cpu"]) == pytest.approx((7200, 0.75, 0.5))
    assert (queue["medianWaitSeconds"], queue["longestWaitSeconds"]) == (1770, 3540)
    assert {"default large 1m 1h 59m", "cpu 75% 50%"} <= set(plan(BLOCKED).rows)


def test_jobs_that_never_start_are_each_told_why(plan):
    result = plan([job("endless", 3, 0), job("a", 2, 1), job("b", 2, 1), job("huge", 5, 2)], "-o", "json")
    reasons = {each["name"]: each.get("reason") for each in result.json["workloads"]}

    assert all("waits for the room of default/endless" in reasons[name] for name in "ab")
    assert "would not fit an empty cluster" in reasons["huge"]
    assert (reasons["endless"], result.status) == (None, 1)


@pytest.mark.parametrize(("flags", "fault"), [("--offline", "choose one"), ("--starvation-timeout=x", "-timeout: ")])
def test_flags_that_cannot_be_followed_are_refused(plan, flags, fault):
    result = plan(BLOCKED, flags)

    assert (result.status, fault in result.err) == (2, True)
