"""Random events of every kind, with the usage audited at each quiet point.

    GRAPHMAP_SOAK_EVENTS=1000 GRAPHMAP_SOAK_SEED=2 pytest tests/cluster/test_soak.py

The seed fixes the draws. What they are drawn from is the live cluster, so two runs may still part ways.
"""

import os
from collections import Counter, defaultdict

from hack.waiting import wait_for
from tests.cluster.audit import graph_of, loads_of, network_of
from tests.cluster.chaos import CPUS, LEAVES, NODES, UPHEAVALS, Chaos, cpus_in_use

EVENTS = int(os.environ.get("GRAPHMAP_SOAK_EVENTS", "60"))
SEED = int(os.environ.get("GRAPHMAP_SOAK_SEED", "1"))
# The gang timeout has to outlast kube-scheduler's longest back-off, 10 s, or gangs are evicted while they queue there.
TIMEOUTS = ("--starvation-timeout=4s", "--reservation-timeout=3s", "--gang-timeout=15s")
OPERATOR_FLAGS = (*TIMEOUTS, "--preemption", "--rebalance", "--rebalance-after=1s", "--rebalance-moves-per-hour=3600")
LIMIT = 0.8
LONG = 500
"""A run of this many events must have seen both a preemption and a move."""


def admissions(witness):
    """Replays the stored placements. Yields each write that admits an edit, or a slot on a node with no pod for it."""
    placements, bound = {}, set()
    for resource, event, item in witness.in_order():
        metadata = item["metadata"]
        if resource == "pods":
            bound.add((graph_of(item), item["spec"].get("nodeName")))
            continue
        before = placements.pop(metadata["uid"], None)
        if event != "DELETED" and (after := item.get("status", {}).get("placement")):
            placements[metadata["uid"]] = after
            new = Counter(after["pods"].values()) - Counter(before["pods"].values() if before else ())
            edited = before and before["generation"] != after["generation"]
            if edited or any((metadata["name"], node) not in bound for node in new):
                yield int(metadata["resourceVersion"]), before, after, list(placements.values())


def check_admissions(witness, network, first, last):
    """Assert that none between two versions pushed a link past the limit. Returns how many there were."""
    found = [each for each in admissions(witness) if first < each[0] <= last]
    for _, before, after, everyone in found:
        total = sum((loads_of(each, network) for each in everyone), Counter())
        for link in loads_of(after, network) - (loads_of(before, network) if before else Counter()):
            assert total[link] <= network.edges[tuple(link)]["limit"] * LIMIT * (1 + 1e-6), (set(link), after)
    return len(found)


def assert_none_started_in_part(witness):
    """Replays the pods. A run starts when a graph has no bound pod, and is whole once each replica has had one."""
    graphs, pods, whole = {}, defaultdict(dict), set()
    for resource, event, item in witness.in_order():
        metadata = item["metadata"]
        name, is_gone = graph_of(item) if resource == "pods" else metadata["name"], event == "DELETED"
        if resource == "workloadgraphs":
            graphs[name] = None if is_gone else item
        elif is_gone or "deletionTimestamp" in metadata or item["status"]["phase"] == "Failed":
            pods[name].pop(metadata["uid"], None)
        else:
            pods[name][metadata["uid"]] = item
        bound = [pod for pod in pods[name].values() if "nodeName" in pod["spec"]]
        placement = (graphs.get(name) or {}).get("status", {}).get("placement")
        if all(pod["status"]["phase"] == "Succeeded" for pod in bound):
            whole.discard(name)
        elif placement and len(bound) >= sum(each["replicas"] for each in placement["components"]):
            whole.add(name)
    for name, item in ((name, item) for name, item in graphs.items() if item and name not in whole):
        live = [pod for pod in pods[name].values() if pod["status"]["phase"] != "Succeeded"]
        runs = [pod["metadata"]["annotations"]["graphmap.io/placement"] for pod in live if "nodeName" in pod["spec"]]
        is_adopted = not all(run.startswith(item["metadata"]["uid"]) for run in runs)
        assert is_adopted or len(runs) in (0, len(live)), f"{name} has {len(runs)} of {len(live)} pods bound"
    return True


def test_the_metrics_stay_right_through_random_events(story):
    story.leaf_spine(LEAVES, NODES, CPUS, uplink="15G", maxCongestion=str(LIMIT))
    chaos, witness, admitted = Chaos(story, SEED), story.witness, 0
    chaos.fill()

    while chaos.count < EVENTS:
        nodes = {node["metadata"]["name"]: node for node in story.api.items("nodes")}
        network, first = network_of(chaos.substrate, nodes), witness.version
        for _ in range(min(chaos.random.randint(5, 15), EVENTS - chaos.count)):
            last = witness.version
            if upheaval := chaos.step() in UPHEAVALS:
                break
        story.await_stillness(seconds=1)
        story.await_right_loads()
        assert max(cpus_in_use(story.api).values(), default=0) <= CPUS, f"after {chaos.count} events"
        admitted += check_admissions(witness, network, first, last if upheaval else witness.version)
        wait_for(lambda: assert_none_started_in_part(witness), f"whole gangs after {chaos.count} events")
        owners = (each["uid"] for job in story.api.items("jobs") for each in job["metadata"].get("ownerReferences", ()))
        assert chaos.cleaned_up.isdisjoint(owners), "a finished Job was made again"

    reasons = Counter(event["reason"] for event in story.api.items("events", story.namespace))
    print(f"{admitted} admissions, {reasons['Preempted']} preemptions, {reasons['Rebalanced']} moves")
    assert admitted > 0
    assert EVENTS < LONG or min(reasons["Preempted"], reasons["Rebalanced"]) > 0
    for resource in ("jobs", "workloadgraphs", "deployments", "statefulsets"):
        story.api.delete_all(resource, story.namespace)
    wait_for(lambda: story.await_right_loads() == {}, "all loads to go")
