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

# The entries of `SearchState.counters`.
WORK, CHANGED, MOVED, SHIFTED, ROUTES, STAMP, STRANDED, NEXT_STRANDED = range(8)

MAX_ROUTE_LINKS = 1 << 24
"""Room for the arcs of all remembered routes. Memory is taken only as it is written."""


class PodFlows(NamedTuple):
    """The workload. The flows of pod `p` are `first_flow[p]` up to `first_flow[p + 1]` in `flow` and `peer`."""

    kind: Ints
    first_flow: Ints
    flow: Ints
    peer: Ints
    ends: Ints
    bandwidth: Floats
    rates: Floats
    movable: Ints


class KindRules(NamedTuple):
    """The pods' requests and rules as in `Kinds`, with `allowed` narrowed to the nodes that have room."""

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


class Elements(NamedTuple):
    """Each element's load and cost, and what the tried change adds. `changed` lists the elements that it affects."""

    load: Floats
    paid: Floats
    change: Floats
    next_paid: Floats
    is_changed: Bools
    changed: Ints
    arc_capacity: Floats


class PodPositions(NamedTuple):
    host: Ints
    next_host: Ints
    route: Ints
    """Each flow's route through the core."""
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
    """By two anchors, the lower first: their first route, and their number of routes (0 until they are made)."""
    distance: Floats
    came_by: Ints
    heap_cost: Floats
    heap_device: Ints
    surcharge: Floats


class SearchState(NamedTuple):
    pods: PodFlows
    rules: KindRules
    trees: Trees
    core: Core
    places: Places
    prices: Prices
    elements: Elements
    positions: PodPositions
    routes: Routes
    pinned: bool
    directed: bool
    """Whether some traffic has a direction. If none has, a link's first arc stands for both (`Problem.folded`)."""
    counters: Ints
    random: NDArray[np.uint64]


def new_state(problem: Problem) -> SearchState:
    """The search's arrays for a problem, with no pod placed."""
    substrate, workload, kinds = problem.substrate, problem.workload, problem.kinds
    trees, core = substrate.topology
    pods, flows, arcs = len(workload.pods), len(workload.flows), substrate.arc_capacity.size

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
    prices.room[:arcs] += 1e-13 * workload.bandwidth.sum()
    elements = len(prices.cost)
    return SearchState(
        PodFlows(
            kinds.of_pod,
            first_flow,
            by_pod // 2,
            ends[by_pod ^ 1],
            np.ascontiguousarray(workload.flows),
            workload.bandwidth,
            workload.rates,
            movable,
        ),
        KindRules(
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
        Elements(
            np.zeros(elements),
            np.zeros(elements),
            np.zeros(elements),
            np.zeros(elements),
            np.zeros(elements, bool),
            _ints(elements),
            substrate.arc_capacity.ravel(),
        ),
        PodPositions(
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
        workload.one_way is not None,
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
def uniform(state: SearchState) -> float:
    """A random number in [0, 1). The state has its own linear congruential generator, so threads share none."""
    state.random[0] = state.random[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return float(np.int64(state.random[0] >> np.uint64(11)) / 9007199254740992.0)


@inner
def pick(state: SearchState, start: int, stop: int) -> int:
    return start + int(uniform(state) * (stop - start))


@inner
def add_load(state: SearchState, element: int, amount: float) -> None:
    elements = state.elements
    elements.change[element] += amount
    if not elements.is_changed[element]:
        elements.is_changed[element] = True
        elements.changed[state.counters[CHANGED]] = element
        state.counters[CHANGED] += 1


@inner
def add_traffic(state: SearchState, arc: int, amounts: tuple[float, float]) -> None:
    """Add a flow's loads on an arc and on the opposite one."""
    if not state.directed:
        add_load(state, arc & ~1, amounts[0])
        return
    for way in range(2):
        if amounts[way] != 0:
            add_load(state, arc ^ way, amounts[way])


@inner
def node_element(state: SearchState, node: int, resource: int) -> int:
    return int(len(state.elements.arc_capacity) + node * state.rules.demand.shape[1] + resource)
