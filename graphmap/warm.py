"""Compiling every kernel ahead of its first use: when an image is built, and before the operator says it is ready."""

from contextlib import suppress
from itertools import combinations, product

from graphmap.compiled import start_runtime
from graphmap.errors import Unsupported
from graphmap.model.ledger import Ledger
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Routing, Substrate
from graphmap.model.workload import Pod, Workload
from graphmap.moves import Limits, Placed, choose_moves
from graphmap.online.place import Arrival, Policy, place

_SHAPES = (
    [(0, leaf) for leaf in range(1, 5)],
    [(0, 1), (0, 2), (1, 3), (1, 4)],
    [(pod, (pod + 1) % 5) for pod in range(5)],
    list(combinations(range(5), 2)),
)


def warm_kernels(oracles: tuple[str, ...] = ("auto", "star", "clique", "search")) -> None:
    """Place a small workload of each shape on each kind of substrate. With kernels cached it takes under a second."""
    start_runtime()
    nodes = {f"node-{index}": {"cpu": 1.0} for index in range(6)}
    pods = [Pod(f"pod-{index}", {"cpu": 1.0}) for index in range(5)]
    for spines, routing in product((1, 2), Routing):
        links = [(node, f"leaf-{index % 2}", 100.0) for index, node in enumerate(nodes)]
        links += [(f"leaf-{leaf}", f"spine-{spine}", 100.0) for leaf in range(2) for spine in range(spines)]
        ledger = Ledger(Substrate(nodes, links, routing=routing))
        for pairs, oracle in product(_SHAPES, oracles):
            with suppress(Unsupported):
                place(ledger, Arrival(Workload.build(pods, pairs, 1.0)), Policy(oracle=oracle))


def warm_move_kernels() -> None:
    """Choose one move that saves money. Only rebalancing needs these kernels."""
    start_runtime()
    nodes = {"a": {"cpu": 2.0}, "b": {"cpu": 2.0}}
    substrate = Substrate(nodes, [(node, "switch", 1e9) for node in nodes], prices={("a", "switch"): 1.0})
    workload = Workload.build([Pod(node, {"cpu": 1.0}) for node in nodes], [(0, 1)], 1e8)
    placed = Placed("pair", workload, Mapping({node: node for node in nodes}), nodes.keys())
    choose_moves(substrate, [placed], substrate.node_capacity - 1, (), Limits(1))
