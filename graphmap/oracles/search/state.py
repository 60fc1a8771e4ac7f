"""The arrays that the search works on.

A change is first *tried*: it is written to the `next_` and `change` arrays and priced. It is then kept or undone.
So a step takes time in the flows that it touches, whatever the size of the substrate.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from graphmap.arrays import Bools, Floats, Ints
from graphmap.compiled import inner
from graphmap.model.routing import Arcs, new_arcs
from graphmap.model.substrate import Routing, Substrate
from graphmap.model.topology import Core, Trees
from graphmap.oracles.hierarchy import hierarchy_of
from graphmap.oracles.prices import Prices, prices_of
from graphmap.oracles.problem import Problem

UNPLACED = -1
NO_ROUTE = -1

# The entries of `State.counters`.
WORK, TOUCHED, MOVED, SHIFTED, ROUTES, STAMP, STRANDED, NEXT_STRANDED = range(8)

MAX_ROUTE_LINKS = 1 << 24
"""Room for the links of all remembered routes. Memory is taken only as it is written."""


class Pods(NamedTuple):
    """The workload. The flows of pod `p` are `first_flow[p]` up to `first_flow[p + 1]` in `flow` and `peer`."""

    kind: Ints
    first_flow: Ints
    flow: Ints
    peer: Ints
    ends: Ints
    bandwidth: Floats
    movable: Ints


class Rules(NamedTuple):
    """As in `Kinds`, with `allowed` narrowed to the nodes that have room."""

    demand: Floats
    allowed: Bools
    running: Bools
    component: Ints
    max_per_node: Ints
    apart: Bools
    has_rivals: Bools


class Places(NamedTuple):
    """The hierarchy, cut down to the nodes that have room for some pod."""

    parent: Ints
    nodes: Ints
    span: Ints


class Books(NamedTuple):
    """By element."""

    load: Floats
    paid: Floats
    change: Floats
    next_paid: Floats
    is_touched: Bools
    touched: Ints
    link_capacity: Floats


class Layout(NamedTuple):
    host: Ints
    next_host: Ints
    route: Ints
    """By flow: its way through the core."""
    next_route: Ints
    present: NDArray[np.int32]
    """By component and node: how many pods, the tried change included."""
    moved: Ints
    shifted: Ints
    """The flows of the moved pods."""
    stamp: Ints


class Routes(NamedTuple):
    """Ways through the core, made when first needed. Route `r` is `first[r]` up to `first[r + 1]` in `arcs`."""

    first: Ints
    arcs: Arcs
    between: NDArray[np.int32]
    """By two anchors, the lower first: the first of their routes and how many there are; 0 if not made yet."""
    distance: Floats
    came_by: Ints
    heap_cost: Floats
    heap_device: Ints
    surcharge: Floats


class State(NamedTuple):
    pods: Pods
    rules: Rules
    trees: Trees
    core: Core
    places: Places
    prices: Prices
    books: Books
    layout: Layout
    routes: Routes
    pinned: bool
    counters: Ints
    random: NDArray[np.uint64]


def new_state(problem: Problem) -> State:
    """With no pod placed."""
    substrate, workload, kinds = problem.substrate, problem.workload, problem.kinds
    trees, core = substrate.topology
    pods, flows, links = len(workload.pods), len(workload.flows), len(substrate.link_capacity)

    ends = workload.flows.ravel()
    by_pod = np.argsort(ends, kind="stable")
    first_flow = np.searchsorted(ends[by_pod], np.arange(pods + 1))
    movable = np.flatnonzero(~kinds.running[kinds.of_pod])

    allowed = problem.slots > 0
    hierarchy = hierarchy_of(substrate)
    usable = np.asarray(allowed.any(axis=0))[hierarchy.nodes]
    usable_before = np.concatenate([[0], np.cumsum(usable)])

    prices = prices_of(problem)
    # A link's load is added and taken away many times, so it can end a hair above zero.
    prices.room[:links] += 1e-13 * workload.bandwidth.sum()
    elements = len(prices.cost)
    return State(
        Pods(
            kinds.of_pod,
            first_flow,
            by_pod // 2,
            ends[by_pod ^ 1],
            np.ascontiguousarray(workload.flows),
            workload.bandwidth,
            movable,
        ),
        Rules(
            kinds.demand,
            allowed,
            kinds.running,
            kinds.component,
            kinds.max_per_node,
            kinds.apart,
            np.asarray(kinds.apart.any(axis=1)),
        ),
        trees,
        core,
        Places(hierarchy.parent, hierarchy.nodes[usable], usable_before[hierarchy.span]),
        prices,
        Books(
            np.zeros(elements),
            np.zeros(elements),
            np.zeros(elements),
            np.zeros(elements),
            np.zeros(elements, bool),
            _ints(elements),
            substrate.link_capacity,
        ),
        Layout(
            np.full(pods, UNPLACED),
            np.full(pods, UNPLACED),
            np.full(flows, NO_ROUTE),
            np.full(flows, NO_ROUTE),
            np.zeros((len(kinds.max_per_node), len(substrate.nodes)), np.int32),
            _ints(pods),
            _ints(flows),
            _ints(flows),
        ),
        _new_routes(substrate),
        substrate.routing is Routing.PINNED,
        _ints(8),
        np.random.SeedSequence(problem.seed % 2**64).generate_state(1, np.uint64).astype(np.uint64),
    )


def _new_routes(substrate: Substrate) -> Routes:
    core = substrate.topology.core
    devices, arcs = len(core.device), len(core.arc_link)
    size = MAX_ROUTE_LINKS if arcs else 1
    return Routes(
        _ints(size + 2),
        new_arcs(substrate, size),
        np.zeros((devices, devices, 2), np.int32),
        np.zeros(devices),
        _ints(devices),
        np.zeros(arcs + 1),
        _ints(arcs + 1),
        np.ones(len(substrate.link_capacity)),
    )


def _ints(size: int) -> Ints:
    return np.zeros(size, np.int64)


@inner
def uniform(state: State) -> float:
    """From 0 up to 1, by the state's own linear congruential generator, so that threads do not disturb each other."""
    state.random[0] = state.random[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return float(np.int64(state.random[0] >> np.uint64(11)) / 9007199254740992.0)


@inner
def pick(state: State, start: int, stop: int) -> int:
    return start + int(uniform(state) * (stop - start))


@inner
def touch(state: State, element: int, amount: float) -> None:
    books = state.books
    books.change[element] += amount
    if not books.is_touched[element]:
        books.is_touched[element] = True
        books.touched[state.counters[TOUCHED]] = element
        state.counters[TOUCHED] += 1


@inner
def node_element(state: State, node: int, resource: int) -> int:
    return int(len(state.books.link_capacity) + node * state.rules.demand.shape[1] + resource)
