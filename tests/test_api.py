import doctest
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import graphmap

MANUAL = Path(__file__).parent.parent / "docs/reference/python-api.md"


def network(nodes=2, cpu=2):
    graph = nx.Graph()
    graph.add_nodes_from(range(nodes), capacity=cpu)
    graph.add_edges_from(((node, "switch") for node in range(nodes)), bandwidth=10)
    return graph


def job(pods=4, cpu=1):
    graph = nx.Graph()
    graph.add_nodes_from(range(pods), requests=cpu)
    graph.add_edges_from(nx.cycle_graph(pods).edges, bandwidth=1)
    return graph


def test_the_manual_runs_and_names_all_that_is_public():
    text = MANUAL.read_text().replace("\n```", "\n\n```")
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, MANUAL.name, None, 0))
    assert results.attempted > 10
    assert results.failed == 0
    for name in graphmap.__all__:
        assert getattr(graphmap, name).__name__ == name
        assert f"`{name}" in text


def test_importing_the_package_loads_nothing_heavy():
    code = "import sys, graphmap; print({'numpy', 'numba', 'networkx'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_a_workload_leaves_on_time_or_overruns_until_released():
    punctual, lingering = (graphmap.OnlineGraphMap(network(), auto_release=leaves) for leaves in (True, False))
    for scheduler in (punctual, lingering):
        scheduler.place("first", job(), duration=5)
    punctual.place("second", job(), time=5)
    with pytest.raises(graphmap.NoPlacement):
        lingering.place("second", job(), time=5)
    lingering.release("first")
    assert lingering.congestion().peak_node == 0
    lingering.place("second", job(), time=6)
    assert lingering.congestion() == punctual.congestion()


def test_the_theorem_mode_overfills_nodes_evenly_and_doubles_for_a_pod_that_fits_nowhere():
    scheduler = graphmap.OnlineGraphMap(network(), theorem=True, estimate=1)
    for number in range(5):
        scheduler.place(f"job-{number}", job())
    assert set(scheduler.congestion().nodes.values()) == {5}
    assert graphmap.OnlineGraphMap(network(), theorem=True, estimate=1).place("big", job(2, cpu=100)).mapping


def test_the_theorem_mode_still_refuses_what_no_capacity_would_fit():
    with pytest.raises(graphmap.NoPlacement, match="which no node has"):
        graphmap.OnlineGraphMap(network(), theorem=True).place("job", job(cpu={"tpu": 1}))


def without(graph, attribute):
    for data in [*dict(graph.nodes(data=True)).values(), *(data for *_, data in graph.edges(data=True))]:
        data.pop(attribute, None)
    return graph


@pytest.mark.parametrize(
    ("call", "fault"),
    [
        (lambda: graphmap.single_map(without(network(), "capacity"), job()), "no vertex has a `capacity`"),
        (lambda: graphmap.single_map(without(network(), "bandwidth"), job()), "edge 0 ↔ switch: bandwidth is missing"),
        (lambda: graphmap.single_map(network(), without(job(), "requests")), "vertex 0: requests is missing"),
        (lambda: graphmap.single_map(network(), job(cpu=-1)), "is -1; it must be a finite number"),
        (lambda: graphmap.single_map(network(cpu="4"), job()), "capacity is '4'"),
        (lambda: graphmap.single_map(network(), job(), link_costs={(0, 1): 1}), "0 ↔ 1, which is no link"),
        (lambda: graphmap.single_map(network(), nx.Graph([(1, "1")])), "have the same name"),
        (lambda: graphmap.Substrate.from_networkx(network(), routing="pinned"), "must be 'ECMP' or 'Pinned'"),
        (lambda: graphmap.OnlineGraphMap(network()).place("job", job(), duration=0), "a positive duration"),
        (lambda: graphmap.offline_graph_map(network(), {}, stays={"job": (0, 1)}), "job, which is no workload"),
    ],
)
def test_bad_input_is_named(call, fault):
    with pytest.raises(graphmap.InvalidInput, match=fault):
        call()


@pytest.mark.parametrize("oracle", ["auto", "star", "tree", "exact", "search"])
def test_opposite_streams_each_have_a_links_whole_bandwidth(oracle):
    network = nx.Graph([("a", "b", {"bandwidth": 10})])
    nx.set_node_attributes(network, 9, "capacity")

    def stream(sender, receiver):
        graph = nx.DiGraph([(sender, receiver, {"bandwidth": 8, "direction": "OneWay"})])
        nx.set_node_attributes(graph, {end: {"requests": 1, "nodes": end} for end in "ab"})
        return graph

    scheduler, streams = graphmap.OnlineGraphMap(network, oracle=oracle, max_congestion=1), []
    for name in ("ab", "ba"):
        streams.append((stream(*name), scheduler.place(name, stream(*name)).mapping))
    with pytest.raises(graphmap.NoPlacement, match="2 of 10 free"):
        scheduler.place("third", stream("a", "b"))
    for congestion in (scheduler.congestion(), graphmap.verify(network, streams)):
        assert (congestion.links, congestion.directions) == ({("a", "b"): 0.8}, {("a", "b"): 0.8, ("b", "a"): 0.8})
    assert graphmap.verify(network, streams[:1]).directions == {("a", "b"): 0.8}
    with pytest.raises(graphmap.InvalidInput, match="use a DiGraph"):
        graphmap.single_map(network, stream("a", "b").to_undirected())
