"""Finds a set of moves by simulated annealing on a goal's term: the excess, the bill, or Σ congestionᵖ over the links.

Taking the best single move again and again spends the first moves on the hottest link alone, and cannot take one back.
Here every pod that is away from its node pays a *price*. The price rises while all the moves allowed are used and falls
while they are not, so it settles at what the last move is worth. The temperature is a falling share of the price.

A pod that has moved still holds its room at home. So the moves of one search never wait for each other's room.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.compiled import inner, kernel, pasted, subroutine
from graphmap.moves.goal import BILL, CONGESTION, EXCESS
from graphmap.moves.links import LinkLoads, apply_change, excess, is_barred, rise, study
from graphmap.moves.rules import fits, permits, take_room
from graphmap.moves.state import MoveState

STAGES = 24
"""The number of temperatures. At every second stage the pods are weighed again, and p may change."""
SWEEPS = 25
"""The sweeps in each stage. The price changes after each sweep."""
LEAST_TRIES = 24
"""The fewest moves that a sweep tries."""
WORK_PER_TRY = 150
"""A sweep ends early once its tries have changed this many links each, as on a wide fabric or in a large clique."""
HOTTEST, COLDEST = 0.6, 0.02
SQUARINGS = (3, 4, 5)
"""The potential's exponent p is 8, 16 and then 32: first all busy links count, and in the end only the busiest."""
PRICE_STEP, PRICE_DROP = 0.04, 0.7
"""How the price's logarithm changes in a sweep: always, and further in proportion to the moves that are not used."""
LEAST_PRICE = 1e-250
NODES_SCANNED = 128


class Annealing(NamedTuple):
    start: Ints
    """By pod: its node when the search began."""
    away: Ints
    """The first `moved[0]` entries are the pods that have moved."""
    place: Ints
    """By pod: its entry in `away`."""
    moved: Ints
    """How many pods have moved: now, and in the best state."""
    best_host: Ints
    best_load: Floats


class Stage(NamedTuple):
    scale: float
    squarings: int
    heat: float
    """The temperature, as a share of the price."""
    is_last: bool
    pods: Ints
    """The pod to move, by sweep and try."""
    draws: Floats
    """Five random numbers for each sweep and try."""


class MoveSet(NamedTuple):
    targets: dict[int, int]
    """The new node of each pod that moves."""
    congestion: Floats


def anneal(
    state: MoveState, most: int, tries: int, hottest: float, rng: np.random.Generator, done: Callable[[], None]
) -> MoveSet:
    """Find new nodes for at most `most` pods, without changing the state. `done` is called after each stage."""
    links, room = state.links._replace(load=state.links.load.copy()), state.room._replace(free=state.room.free.copy())
    trial, start = state._replace(links=links, room=room, host=state.host.copy()), state.host
    away, moved = np.zeros(most, np.int64), np.zeros(2, np.int64)
    search = Annealing(start, away, np.zeros_like(start), moved, start.copy(), links.load.copy())
    scale, price, squarings = float((links.load / links.capacity).max()), math.inf, SQUARINGS[0]
    for stage in range(STAGES):
        following = SQUARINGS[stage * len(SQUARINGS) // STAGES]
        if following != squarings and links.goal.term == CONGESTION:
            # Near the busiest link that moves have changed, a bit of load costs the same under either p.
            changed = ~np.isclose(links.load, state.links.load)
            level = float((links.load / links.capacity)[changed].max(initial=0))
            if level > 1e-6 * scale:
                price, scale = price * (scale / level) ** (1 << squarings), level
            squarings = following
        if stage % 2 == 0:
            worth = _worth(trial, scale, squarings)
        if worth.any():
            price = max(min(price, float(worth.max())), LEAST_PRICE)
            chances = np.cumsum(np.sqrt(np.minimum(worth, 16 * price)))
            draws = rng.random((SWEEPS, max(tries // (STAGES * SWEEPS), LEAST_TRIES), 5))
            pods = np.searchsorted(chances, draws[..., 0] * chances[-1])
            heat = hottest * (COLDEST / hottest) ** (stage / (STAGES - 1))
            price = _run(trial, search, Stage(scale, squarings, heat, stage == STAGES - 1, pods, draws), price)
        done()
    targets = {pod: int(search.best_host[pod]) for pod in np.flatnonzero(search.best_host != start).tolist()}
    return MoveSet(targets, search.best_load / links.capacity)


@kernel
def _worth(state: MoveState, scale: float, squarings: int) -> Floats:
    """For each pod, how far the potential would fall without its traffic. No move of it gains more."""
    worth = np.zeros(len(state.host))
    for pod in range(len(worth)):
        if state.movable[pod]:
            study(state.links, state.flows, state.host, state.home, pod, np.int64(-1))  # type: ignore[arg-type]
            worth[pod] = max(-rise(state.links, scale, squarings), 0.0)
    return worth


@kernel
def _run(state: MoveState, search: Annealing, stage: Stage, price: float) -> float:
    """Run one stage's sweeps, and return the price at its end."""
    for sweep in range(len(stage.pods)):
        _sweep(state, search, stage, sweep, price)
        _keep_if_best(state, search, stage.scale)
        unused = (len(search.away) - search.moved[0]) / (len(search.away) + 4)
        ending = stage.is_last and 2 * sweep >= len(stage.pods)
        price *= math.exp(-PRICE_STEP - PRICE_DROP * unused if unused > 0 or ending else PRICE_STEP)
        price = max(price, state.links.goal.least)
    return price


@pasted
def _keep_if_best(state: MoveState, search: Annealing, scale: float) -> None:
    load, goal = state.links.load, state.links.goal
    difference = goal.least * (search.moved[0] - search.moved[1])
    for link in range(len(load)):
        now, best, capacity = load[link], search.best_load[link], state.links.capacity[link]
        if goal.term == BILL:
            difference += state.links.monthly[link] * (now - best)
        elif goal.term == EXCESS:
            difference += excess(now, capacity, goal.tolerated) - excess(best, capacity, goal.tolerated)
        elif abs(now - best) > 1e-9 * capacity:
            unit = 1 / (capacity * scale)
            difference += (now * unit) ** 32 - (best * unit) ** 32
    if difference < -goal.least * 1e-3:
        search.moved[1] = search.moved[0]
        for link in range(len(load)):
            search.best_load[link] = load[link]
        for pod in range(len(state.host)):
            search.best_host[pod] = state.host[pod]


@subroutine
def _sweep(state: MoveState, search: Annealing, stage: Stage, sweep: int, price: float) -> None:
    start, pods, draws = search.start, stage.pods[sweep], stage.draws[sweep]
    links, host = state.links, state.host
    last = links.counts[1] + WORK_PER_TRY * len(pods)
    for step in range(len(pods)):
        if links.counts[1] > last:
            break
        pod, node = pods[step], -1
        if step % 3 == 2 and search.moved[0] > 0:
            pod = search.away[int(draws[step, 0] * search.moved[0])]
            node = start[pod] if step % 12 == 2 else -1
        was_away = host[pod] != start[pod]
        if not was_away and search.moved[0] == len(search.away):
            continue
        if node < 0:
            node = _destination(state, pod, draws[step, 1], draws[step, 2], draws[step, 3])
        if node < 0 or node == host[pod] or not study(links, state.flows, host, state.home, pod, node):
            continue
        is_away = node != start[pod]
        cost = rise(links, stage.scale, stage.squarings) + price * (int(is_away) - int(was_away))
        if not cost < -stage.heat * price * math.log(1 - draws[step, 4]):
            continue
        if is_away and (is_barred(links) or not (was_away or links.goal.term != CONGESTION or _matters(links))):
            continue
        if is_away and not permits(state.rules, host, start, pod, node):
            continue
        apply_change(links)
        if was_away:
            take_room(state.room, pod, host[pod], -1.0)
        if is_away:
            take_room(state.room, pod, node, 1.0)
        if is_away != was_away:
            _toggle(search, pod, is_away)
        host[pod] = node


@inner
def _matters(links: LinkLoads) -> bool:
    """Whether the change relieves a link that is over half as congested as the busiest that the pod uses."""
    relieved = busiest = 0.0
    for entry in range(links.counts[0]):
        link = links.changed[entry]
        congestion = links.load[link] / links.capacity[link]
        busiest = max(busiest, congestion)
        if links.change[link] < -1e-12 * links.load[link]:
            relieved = max(relieved, congestion)
    return 2 * relieved > busiest


@inner
def _toggle(search: Annealing, pod: int, is_away: bool) -> None:
    if is_away:
        search.away[search.moved[0]], search.place[pod] = pod, search.moved[0]
        search.moved[0] += 1
    else:
        search.moved[0] -= 1
        last = search.away[search.moved[0]]
        search.away[search.place[pod]], search.place[last] = last, search.place[pod]


@subroutine
def _destination(state: MoveState, pod: int, kind: float, which: float, where: float) -> int:
    """A node with room: a peer's, one under a peer's switch, or any. -1 if none is found."""
    flows, adjacent, nodes = state.flows, state.adjacent, len(state.room.free)
    first, last = flows.first_flow[pod], flows.first_flow[pod + 1]
    near = state.host[flows.peer[first + int(which * (last - first))]]
    if kind < 0.25 and fits(state.room, pod, near):
        return int(near)
    if kind < 0.8 and adjacent.first[near] < adjacent.first[near + 1]:
        switch = adjacent.items[adjacent.first[near]]
        first, count = adjacent.first[switch], adjacent.first[switch + 1] - adjacent.first[switch]
        for step in range(min(count, NODES_SCANNED)):
            node = adjacent.items[first + (int(where * count) + step) % count]
            if node < nodes and fits(state.room, pod, node):
                return int(node)
    for step in range(min(nodes, NODES_SCANNED)):
        if fits(state.room, pod, (int(where * nodes) + step) % nodes):
            return (int(where * nodes) + step) % nodes
    return -1
