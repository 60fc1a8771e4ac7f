"""The search for ports, against simulated switches and in simulated time, with the agent's real pauses and limits."""

import asyncio
import random
import selectors
from collections import defaultdict
from itertools import pairwise

import networkx as nx
import pytest

from graphmap.spec.substrate import SubstrateSpec
from graphmap_operator.agent.overlay.probes import NO_ANSWER, PATIENCE_SECONDS, Prober
from graphmap_operator.agent.overlay.search import PortSearch, Target
from graphmap_operator.agent.overlay.tunnels import FREE_PORTS, Tunnel, VxlanDevice
from graphmap_operator.agent.overlay.wiring import ExpectedWiring
from graphmap_operator.pinning.needs import needs_of
from tests.agent.builders import placement, substrate

TUNNEL = Tunnel(VxlanDevice("vxlan", bytes(6), 8472, "", FREE_PORTS), "n1")
NO_ADDRESSES = SubstrateSpec.parse({"nodeBandwidth": "1G"})


class _Clock(selectors.DefaultSelector):
    now = 0.0

    def select(self, timeout=None):
        self.now += timeout
        return super().select(0)


class _SimulatedLoop(asyncio.SelectorEventLoop):
    def __init__(self):
        self.clock = _Clock()
        super().__init__(self.clock)

    def time(self):
        return self.clock.now


def spines(count):
    return ["n0 leaf0", "n1 leaf1", *(f"leaf{leaf} s{spine}" for leaf in range(3) for spine in range(count))]


def via(*middle):
    return ("n0", "leaf0", *middle, "leaf1", "n1")


class SimulatedSwitches:
    """Switches that hash, and n0's search among them. A switch's address is its name."""

    def __init__(self, runner, described, *paths, real=None):
        self._runner, self.graph = runner, nx.Graph(link.split() for link in real or described)
        self.seed, self.loss, self.address_of = 0, 0.0, {}
        self.silent, self.dead_links, self.ignoring, self.spraying = set(), set(), set(), set()
        self.expired = defaultdict(list)
        """When each switch got a probe."""
        wiring, self.prober = ExpectedWiring("n0", NO_ADDRESSES, substrate(*described), {}), Prober(self._send)
        self.prober.device_at = {device: device for link in described for device in link.split()}
        self.targets, self.search = [Target(TUNNEL, x, wiring.choices(x)) for x in paths], PortSearch(self.prober)
        self.search.want(dict.fromkeys(self.targets, 0))
        self._task = runner.get_loop().create_task(self.search.run(lambda: None))

    def route(self, port):
        path, hops = ["n0"], nx.single_source_shortest_path_length(self.graph, "n1")
        while (here := path[-1]) != "n1":
            chance = (
                random if here in self.spraying else random.Random(f"{self.seed}{here}{here in self.ignoring or port}")
            )
            path.append(chance.choice(sorted(x for x in self.graph[here] if hops[x] < hops[here])))
        return tuple(path)

    async def _send(self, _, port, ttl):
        way = self.route(port)[: ttl + 1]
        arrives = way[-1] != "n1" and self.dead_links.isdisjoint(pairwise(way)) and random.random() >= self.loss
        if arrives:
            self.expired[way[-1]].append(asyncio.get_running_loop().time())
        if arrives and way[-1] not in self.silent:
            await asyncio.sleep(0.002)
            return self.address_of.get(way[-1], way[-1])
        await asyncio.sleep(PATIENCE_SECONDS)
        return NO_ANSWER

    def after(self, seconds):
        """For each path: "pinned" if its port really takes it, else the reason, the last hop seen and the link."""
        self._runner.run(asyncio.sleep(seconds))
        assert not self._task.done()
        return [self._outcome(target, self.search.findings.get(target)) for target in self.targets]

    def _outcome(self, target, found):
        if isinstance(found, int):
            return "pinned" if self.route(found) == target.path else "wrong"
        return found and (found.reason, found.seen[-1], " ".join(found.link))


@pytest.fixture
def network():
    state = random.getstate()
    random.seed(0)
    with asyncio.Runner(loop_factory=_SimulatedLoop) as runner:
        yield lambda *arguments, **options: SimulatedSwitches(runner, *arguments, **options)
    random.setstate(state)


@pytest.mark.parametrize("count", [2, 4, 32])
def test_every_path_is_pinned_again_within_a_minute_of_a_new_hash(network, count):
    fabric = network(spines(count), *(via(f"s{n}") for n in range(min(count, 8))))
    assert set(fabric.after(60)) == {"pinned"}

    fabric.seed = 1

    assert "wrong" in fabric.after(0)
    assert set(fabric.after(60)) == {"pinned"}


@pytest.mark.parametrize(("nodes", "interval"), [(2, 1.1), (5000, 10)])
def test_no_switch_gets_more_than_five_probes_at_once_and_then_one_in_each_interval(network, nodes, interval):
    fabric = network(spines(8), *(via(f"s{n}") for n in range(8)))
    fabric.silent, fabric.prober.probing_nodes = {"s3"}, nodes
    fabric.after(300)

    assert len(fabric.expired["s3"]) > 5
    for times in fabric.expired.values():
        assert all(j - i < 5 + (b - a) / interval for i, a in enumerate(times) for j, b in enumerate(times[i:], i))


def test_lost_probes_do_not_unpin_a_path(network):
    fabric = network(spines(4), via("s1"))
    fabric.loss = 0.05
    fabric.after(30)
    assert {fabric.after(1)[0] for _ in range(300)} == {"pinned"}


@pytest.mark.parametrize(
    ("trouble", "found"),
    [
        ({"silent": {"s1"}}, ("NoAnswer", "*", "")),
        ({"silent": {"s0", "s1", "s2", "s3"}}, ("NoAnswer", "*", "")),
        ({"silent": {"leaf1"}}, ("NoAnswer", "*", "")),
        ({"address_of": {"s1": "203.0.113.1"}}, ("UnknownAddress", "203.0.113.1", "leaf0 s1")),
        ({"dead_links": {("s1", "leaf1")}}, ("LinkDown", "*", "s1 leaf1")),
    ],
)
def test_a_path_that_never_worked_gets_its_reason_and_is_pinned_once_that_is_mended(network, trouble, found):
    fabric = network(spines(4), via("s1"))
    vars(fabric).update(trouble)
    assert fabric.after(90) == [found]

    vars(fabric).update({name: type(value)() for name, value in trouble.items()})
    assert fabric.after(60) == ["pinned"]


@pytest.mark.parametrize("count", [2, 32])
def test_a_switch_that_ignores_ports_leaves_only_the_path_that_it_always_takes(network, count):
    fabric = network(spines(count), via("s0"), via("s1"))
    fabric.ignoring = {"leaf0"}
    always = fabric.route(0)[2]
    assert fabric.after(90) == ["pinned" if x == always else ("PortsIgnored", always, "") for x in ("s0", "s1")]


@pytest.mark.parametrize("worked", [False, True])
def test_a_switch_that_spreads_packets_at_random_pins_nothing(network, worked):
    fabric = network(spines(2), via("s0"))
    assert not worked or fabric.after(30) == ["pinned"]
    fabric.spraying = {"leaf0"}
    fabric.after(90)
    assert {fabric.after(5)[0] for _ in range(40)} == {("PortsIgnored", "s1", "")}


@pytest.mark.parametrize("count", [2, 32])
@pytest.mark.parametrize("link", [("leaf0", "s1"), ("s1", "leaf1")])
def test_a_path_that_stops_answering_while_others_answer_is_broken_until_it_answers_again(network, count, link):
    fabric = network(spines(count), via("s0"), via("s1"))
    assert fabric.after(60) == ["pinned"] * 2

    fabric.dead_links = {link}
    assert fabric.after(20) == ["pinned", None]  # Its packets take their ordinary route already.
    assert fabric.after(100) == ["pinned", ("LinkDown", "*", " ".join(link))]

    fabric.dead_links = set()
    assert fabric.after(60) == ["pinned"] * 2


@pytest.mark.parametrize("count", [2, 4])
def test_a_link_that_routing_has_withdrawn_is_broken(network, count):
    fabric = network(spines(count), via("s1"))
    fabric.after(30)
    fabric.graph.remove_edge("leaf0", "s1")
    assert fabric.after(60) == [("LinkDown", "s0", "leaf0 s1")]


@pytest.mark.parametrize(
    ("trouble", "reason"),
    [({"silent": {"s0", "s1", "s2", "s3"}}, "NoAnswer"), ({"ignoring": {"leaf0"}}, "PortsIgnored")],
)
def test_no_link_is_blamed_if_all_paths_stop_working_at_once(network, trouble, reason):
    fabric = network(spines(4), *(via(f"s{n}") for n in range(4)))
    fabric.after(60)
    vars(fabric).update(trouble)
    assert {found[0] for found in fabric.after(180) if found != "pinned"} == {reason}


@pytest.mark.parametrize(
    ("described", "real", "found"),
    [
        ("leaf0 s1", "leaf2 s1", ("LinkInDoubt", "s0", "leaf0 s1")),
        ("n1 leaf1", "n1 leaf2", ("LinkInDoubt", "leaf2", "leaf1 n1")),
        ("n0 leaf0", "n0 leaf1", ("LinkInDoubt", "leaf1", "n0 leaf0")),
    ],
)
def test_a_cable_that_is_not_where_the_substrate_says_is_named(network, described, real, found):
    fabric = network(spines(4), via("s1"), real=[real if link == described else link for link in spines(4)])
    assert fabric.after(90) == [found]


def test_a_path_that_is_no_longer_wanted_is_not_probed(network):
    fabric = network(spines(4), via("s1"))
    fabric.after(30)
    fabric.search.want({})
    sent = fabric.prober.sent
    assert (fabric.after(100), fabric.prober.sent) == ([None], sent)


@pytest.mark.parametrize("seed", range(10))
def test_the_agent_and_the_operator_agree_on_which_hops_have_a_choice(seed):
    chance = random.Random(seed)
    graph = nx.relabel_nodes(nx.connected_watts_strogatz_graph(9, 4, 0.5, seed=seed), "s{}".format)
    graph.add_edges_from(zip(("n0", "n1"), chance.sample(sorted(graph), 2), strict=True))
    fabric = substrate(*map(" ".join, graph.edges))
    for path in map(tuple, nx.all_simple_paths(graph, "n0", "n1", nx.shortest_path_length(graph, "n0", "n1") + 1)):
        needs, steps = needs_of(fabric, "uid", placement(" ".join(path))), set()
        for way in (path, path[::-1]):
            choices = ExpectedWiring(way[0], NO_ADDRESSES, fabric, {}).choices(way)
            assert bool(choices) == (len(way) == nx.shortest_path_length(graph, "n0", "n1") + 1)
            steps |= {step for step, onward in zip(pairwise(way), choices, strict=False) if len(onward) > 1}
        assert not choices or steps == needs.steps
        assert needs.senders == ({"n0", "n1"} if needs.steps else set())
