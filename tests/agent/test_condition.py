"""Which hops have a choice, and what PathsPinned makes of their reports."""

import random
from itertools import pairwise

import networkx as nx
import pytest

from graphmap.cluster.network import without_links
from graphmap.spec.agent import Gaps, ProbeReason, Report
from graphmap.spec.status import PlacedTraffic, Probes, UnpinnedPath
from graphmap_operator.cache.network import Fabric
from graphmap_operator.pinning.condition import paths_pinned, probes_of
from graphmap_operator.pinning.findings import findings_in
from graphmap_operator.pinning.needs import needs_of
from tests.agent.builders import placement, substrate

LINKS = ("n0 leaf0", "n1 leaf1", "n2 leaf1", "leaf0 spine0", "leaf0 spine1", "leaf1 spine0", "leaf1 spine1")
FABRIC = substrate(*LINKS)
PATH = ("n0", "leaf0", "spine0", "leaf1", "n1")
ACROSS = placement(" ".join(PATH))
NEEDS = needs_of(FABRIC, "uid", ACROSS)


def confirming(device, needs=NEEDS, **gaps):
    return Report(device=device, placements={needs.fingerprint: Gaps(**gaps)})


def condition(*reports, needs=NEEDS, addressed=NEEDS.steps, host_network=()):
    return paths_pinned(needs, addressed, host_network, {report.device: report for report in reports})


def test_in_a_leaf_spine_fabric_only_the_leaves_have_a_choice():
    assert NEEDS.steps == {("leaf0", "spine0"), ("leaf1", "spine0")}


@pytest.mark.parametrize("seed", range(40))
def test_a_hop_has_a_choice_unless_it_takes_the_only_shortest_way(seed):
    chance, relay_nodes = random.Random(seed), seed % 2 == 0
    graph = nx.relabel_nodes(nx.connected_watts_strogatz_graph(7, 2 + seed % 3, 0.5, seed=seed), "s{}".format)
    switches = sorted(graph)
    graph.add_edges_from((f"n{n}", switch) for n in range(6) for switch in chance.sample(switches, 1 + n // 4))
    routes, steps, links = [], set(), set()
    for _ in range(5):
        a, b = (f"n{n}" for n in chance.sample(range(6), 2))
        usable = graph if relay_nodes else graph.subgraph([*switches, a, b])
        routes.append(route := chance.choice(sorted(nx.all_simple_paths(usable, a, b))))
        links |= {tuple(sorted(step)) for step in pairwise(route)}
        for path in (route, route[::-1]):
            for here, there in pairwise(path):
                onward = graph if relay_nodes else graph.subgraph([*switches, here, path[-1]])
                if {way[1] for way in nx.all_shortest_paths(onward, here, path[-1])} != {there}:
                    steps.add((here, there))

    network = substrate(*map(" ".join, graph.edges), relay_nodes=relay_nodes)
    needs = needs_of(network, "uid", placement(*map(" ".join, routes)))

    assert (needs.steps, needs.links) == (steps, links)


@pytest.mark.parametrize(
    "needs",
    [
        needs_of(substrate(*LINKS, routing="ECMP"), "uid", ACROSS),
        needs_of(FABRIC, "uid", placement("n1 leaf1 n2")),
        needs_of(substrate(*LINKS[:4], "leaf1 spine0"), "uid", ACROSS),
        needs_of(FABRIC, "uid", placement()),
    ],
)
def test_nothing_needs_pinning_under_ecmp_or_with_one_path(needs):
    pinned, reason, message = condition(needs=needs)
    assert (pinned, reason) == (True, "NothingToPin")
    assert message.startswith("nothing needs pinning")


def test_it_is_true_once_every_such_hop_has_confirmed():
    assert condition(confirming("leaf0"), confirming("leaf1"))[:2] == (True, "Pinned")


@pytest.mark.parametrize(
    ("report", "reason", "ending"),
    [
        (confirming("spine0"), "NoAgent", "no agent: leaf1"),
        (confirming("leaf1", neighbours=("spine0",)), "NoAddress", "leaf1 → spine0"),
        (confirming("leaf1", slots=("b-0",)), "NoPodAddress", "b-0"),
        (confirming("leaf1", too_large=True), "TooManyPairs", "leaf1"),
        (Report(device="leaf1", fault="no NET_ADMIN"), "AgentFailed", "leaf1 (no NET_ADMIN)"),
        (confirming("leaf1").model_copy(update={"down": ("n1",)}), "LinkDown", "leaf1 ↔ n1"),
        (confirming("leaf1", needs_of(FABRIC, "an earlier graph", ACROSS)), "Unconfirmed", "leaf1"),
        (confirming("leaf1", needs_of(FABRIC, "uid", placement("n0 leaf0 spine1 leaf1 n1"))), "Unconfirmed", "leaf1"),
    ],
)
def test_otherwise_it_names_what_is_in_the_way(report, reason, ending):
    found = condition(confirming("leaf0"), report)
    assert found[:2] == (False, reason)
    assert found.message.endswith(ending)


def test_trouble_with_links_that_need_no_steering_or_are_not_used_is_no_obstacle():
    bystander = Report(device="spine1", down=("leaf0",))
    assert condition(confirming("leaf0", neighbours=("n0",)), confirming("leaf1"), bystander).pinned


def test_every_obstacle_is_in_the_message():
    found = condition(confirming("leaf0"), addressed=(), host_network=["a-0"])
    assert found[:2] == (False, "HostNetwork")
    assert all(words in found.message for words in ("node's address", "a-0", "no agent: leaf1", "leaf0 → spine0"))


def test_a_path_over_devices_that_have_left_the_substrate_is_not_called_pinned():
    needs = needs_of(substrate("n0 core", "n1 core"), "uid", ACROSS)
    assert condition(needs=needs)[:2] == (False, "LinkDown")


def test_pods_that_talk_but_have_no_planned_path_are_not_called_pinned():
    talk = PlacedTraffic.model_validate({"from": "a", "to": "b", "pattern": "Paired", "bandwidth": 1e6})
    pathless = ACROSS.model_copy(update={"traffic": [talk], "paths": None})
    usage = Fabric(FABRIC, FABRIC).usage_of("uid", pathless)
    assert usage.misrouted
    assert condition(needs=usage.needs) == (False, "NoPath", "pairs of pods that have no planned path: 1")


def probed(node, **gaps):
    return confirming(node, **gaps).model_copy(update={"overlay": True})


def astray(reason, link=()):
    return UnpinnedPath(planned=PATH[::-1], seen=("n1", "leaf1", "*"), reason=reason, link=link)


def test_under_an_overlay_the_nodes_confirm_and_the_switches_need_no_agent():
    assert condition(probed("n0"), probed("n1"), addressed=())[:2] == (True, "Pinned")
    assert probes_of(NEEDS, {"n0": probed("n0"), "n1": probed("n1")}) == Probes()
    assert probes_of(NEEDS, {"leaf0": confirming("leaf0")}) is None


@pytest.mark.parametrize(
    ("report", "reason", "ending"),
    [
        (confirming("n1"), "NoAgent", "--steer-overlay: n1"),
        (probed("n1", probing=True), "Unconfirmed", "n1"),
        (probed("n1", unpinned=[astray("LinkDown", ("spine0", "leaf1"))]), "LinkDown", "leaf1 ↔ spine0"),
        *(
            (probed("n1", unpinned=[astray(reason)]), reason, "spine0 → leaf0 → n0 (seen: n1 → leaf1 → *)")
            for reason in sorted(set(ProbeReason) - {"LinkDown"})
        ),
    ],
)
def test_under_an_overlay_agents_on_the_switches_confirm_nothing(report, reason, ending):
    found = condition(confirming("leaf0"), confirming("leaf1"), probed("n0"), report)
    assert found[:2] == (False, reason)
    assert found.message.endswith(ending)


@pytest.mark.parametrize(("gaps", "stored"), [({"probing": True}, 0), ({"unpinned": [astray("NoAnswer")] * 101}, 100)])
def test_the_status_calls_no_path_confirmed_that_it_cannot_list(gaps, stored):
    probes = probes_of(NEEDS, {"n0": probed("n0"), "n1": probed("n1", **gaps)})
    assert (len(probes.unpinned), probes.unconfirmed_nodes) == (stored, ["n1"])


def test_a_path_that_is_not_pinned_loads_the_links_as_ecmp_does_and_is_not_planned_again():
    talk = PlacedTraffic.model_validate({"from": "a", "to": "b", "pattern": "Paired", "bandwidth": 8.0})
    talking = ACROSS.model_copy(update={"traffic": [talk]})
    findings = findings_in([probed("n1", unpinned=[astray("UnknownAddress", ("spine0", "leaf1"))])])

    def loads(uid):
        usage = Fabric(FABRIC, FABRIC, findings).usage_of(uid, talking)
        assert not usage.misrouted
        assert usage.loads[:, 0].tolist() == usage.loads[:, 1].tolist()
        return sorted(usage.loads[:, 0].tolist())

    assert (loads("uid"), loads("another graph")) == ([4, 4, 4, 4, 8, 8], [8, 8, 8, 8])
    assert findings.problems == (
        "LinkInDoubt: probes contradict the Substrate on leaf1 ↔ spine0 (seen: n1 → leaf1 → *)",
    )


def test_dead_links_are_taken_out_and_every_node_stays():
    left = without_links(FABRIC, {("leaf0", "n0"), ("leaf1", "spine0"), ("leaf9", "n9")})
    assert {frozenset(link) for link in FABRIC.links} - {frozenset(link) for link in left.links} == {
        frozenset(("leaf0", "n0")),
        frozenset(("leaf1", "spine0")),
    }
    assert (left.nodes, left.node_capacity.tolist()) == (FABRIC.nodes, FABRIC.node_capacity.tolist())
    assert without_links(FABRIC, {("leaf9", "n9")}) is FABRIC
