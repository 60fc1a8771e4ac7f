from itertools import product
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

from graphmap.model.substrate import Substrate
from graphmap.plot import draw
from graphmap.plot.layout import Arrangement, lay_out
from graphmap.plot.names import LONGEST_NAME, labels, short_names
from tests.cli.running import graphmap, pair, racks, save


def texts(path):
    return [element.text for element in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def test_plan_draws_an_svg(tmp_path):
    path = save(tmp_path, *racks(), pair("job", "4G", on=("a1", "b1")))
    assert graphmap("plan", path, "-o", "json", "--plot", tmp_path / "plan.svg").json["peakCongestion"]["link"] == 0.8
    assert {"a1", "b2", "core", "core ↔ core/a:  4G of 5G"} <= set(texts(tmp_path / "plan.svg"))


def test_links_are_coloured_by_congestion(tmp_path):
    from matplotlib.image import imread

    def red_pixels(load):
        draw(Substrate({"n1": {}, "n2": {}}, [("n1", "s", 1), ("n2", "s", 1)]), np.array(load), tmp_path / "plan.png")
        network = imread(tmp_path / "plan.png")[:, :1000]
        return np.count_nonzero((network[..., 0] > 0.5) & (network[..., 1] < 0.2))

    assert red_pixels([[0.1, 0.1], [0.0, 0.0]]) == 0
    assert red_pixels([[0.1, 0.1], [0.0, 1.0]]) > 1000


def test_names_stay_text(tmp_path):
    name = r"$\bad{<b>&$"
    draw(Substrate({"n1": {}}, [("n1", name, 1)]), np.ones((1, 2)), tmp_path / "plan.svg")
    assert name in texts(tmp_path / "plan.svg")


@pytest.mark.parametrize(
    ("pattern", "short"),
    [
        ("ip-10-0-{}-7.eu-west-1.compute.internal", "ip-10-0-{}-7"),
        ("worker.rack{}.eu-west-1.compute.internal", "worker.rack{}.eu-west…"),
        ("ip-10-0-{}-7-eu-west-1-compute-internal", "ip-10-0-{}-7-eu-west-1…"),
        ("gke-production-europe-default-pool-1a2b3c4d-x{}k2", "…pool-1a2b3c4d-x{}k2"),
        ("production-cluster-europe-gpu{}-on-demand-instances", "…cluster-europe-gpu{}…"),
        ("node-{}.example", "node-{}.example"),
    ],
)
def test_long_names_lose_what_they_share(pattern, short, tmp_path):
    nodes = [pattern.format(number) for number in range(1, 4)]
    substrate = Substrate({name: {} for name in [*nodes, "odd"]}, [(name, "core", 1) for name in [*nodes, "odd"]])
    draw(substrate, np.ones((4, 2)), tmp_path / "plan.svg")
    assert {short.format(1), short.format(3), f"{short.format(2)} ↔ core:  1 of 1"} <= set(texts(tmp_path / "plan.svg"))


def test_short_names_stay_apart():
    words = ["a", "b" * 9, "c" * 30]
    names = [x + first + y + second + z for x, y, z in product(words, repeat=3) for first, second in ("--", "..", "-.")]
    assert len(set(short_names(names))) == len(names)
    assert len(short_names(["x" * 253])[0]) == LONGEST_NAME


def test_a_map_names_a_tiers_switch_by_its_own_part():
    assert labels(["core/a/rack-1", "core/b/rack-1", "row/leaf"]) == ["rack-1", "rack-1", "row/leaf"]


def fabric(leaves, hosts, spines):
    links = [(f"n{leaf}-{host}", f"leaf{leaf}", 1) for leaf, host in product(range(leaves), range(hosts))]
    uplinks = [(f"leaf{leaf}", f"spine{spine}", 1) for leaf, spine in product(range(leaves), range(spines))]
    return Substrate({link[0]: {} for link in links}, links + uplinks)


def mesh(side):
    grid = nx.grid_2d_graph(side, side)
    return Substrate({str(site): {} for site in grid}, [(str(a), str(b), 1) for a, b in grid.edges], relay_nodes=True)


@pytest.mark.parametrize(
    ("make", "shape"),
    [
        (lambda: fabric(4, 4, 1), Arrangement.LAYERS),
        (lambda: fabric(4, 4, 2), Arrangement.LAYERS),
        (lambda: fabric(250, 20, 4), Arrangement.RINGS),
        (lambda: mesh(4), Arrangement.MAP),
        (lambda: mesh(20), Arrangement.MAP),
    ],
)
def test_no_two_devices_are_drawn_in_one_place(make, shape):
    substrate = make()
    layout = lay_out(substrate)
    assert layout.shape is shape
    assert len(np.unique(layout.points.round(5), axis=0)) == len(substrate.devices)
