"""The figures by which placements are compared. Every scheduler is scored by the same code, on the true traffic."""

import statistics
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from graphmap.model.loads import demand_matrix, loads_of
from graphmap.model.mapping import Mapping
from graphmap.model.substrate import Substrate
from graphmap.online.place import Arrival
from hack.quality.baselines import with_hashed_paths


class Score(NamedTuple):
    peak: float
    """The highest congestion of any link at any time."""
    typical: float
    """The congestion of the busiest link that a workload loads, averaged over pods and time."""
    started: float
    """The share of the scarcest resource, out of all that was asked for, that went to workloads which were placed."""


def score(substrate: Substrate, arrivals: Sequence[Arrival], mappings: Sequence[Mapping | None]) -> Score:
    """Score one scheduler's mappings. Every arrival must have an end."""
    rng, added = np.random.default_rng(0), {}
    for index, (arrival, mapping) in enumerate(zip(arrivals, mappings, strict=True)):
        if mapping:
            routed = with_hashed_paths(substrate, arrival.workload, mapping, rng)
            link = loads_of(substrate, arrival.workload, routed).congestion(substrate).arc
            added[index] = np.flatnonzero(link), link[link > 0]

    events = [(arrivals[index].time, 1, index) for index in added] + [
        (arrivals[index].end, -1, index) for index in added
    ]
    congestion, running = np.zeros(substrate.arc_capacity.size), dict[int, int]()
    peak = met = pod_seconds = 0.0
    for (now, sign, index), (later, _, _) in pairwise(sorted(events)):
        links, amounts = added[index]
        congestion[links] += sign * amounts
        running[index] = len(arrivals[index].workload.pods)
        if sign < 0:
            del running[index]
        peak = max(peak, congestion.max(initial=0))
        busiest = (pods * congestion[added[each][0]].max() for each, pods in running.items() if len(added[each][0]))
        met += (later - now) * sum(busiest)
        pod_seconds += (later - now) * sum(running.values())

    asked = np.array([demand_matrix(substrate, arrival.workload).sum(axis=0) for arrival in arrivals])
    scarcest = asked[:, np.argmax(asked.sum(axis=0) / substrate.node_capacity.sum(axis=0))]
    return Score(peak, met / pod_seconds, scarcest[list(added)].sum() / scarcest.sum())


def mean_score(scores: Sequence[Score]) -> Score:
    """The geometric mean of each figure."""
    return Score(*map(statistics.geometric_mean, zip(*scores, strict=True)))
