"""A graph's *peers*: the workloads outside it that its pods talk to, in any namespace and of any scheduler.

Their pods join the graph's workload as pods that run already and request nothing. So they draw the graph's pods towards
them, and take no room a second time.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from graphmap.cluster.neighbours import Vicinity
from graphmap.cluster.owners import Owner
from graphmap.cluster.pods import PodRecord
from graphmap.measured.figures import Figures
from graphmap.measured.flows import OwnerGroups, Owners, one_way_rates
from graphmap.measured.last_runs import LastRuns
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Pod, Workload, with_traffic

MAX_PEER_PODS = 512
"""This bounds the solver's extra work. The traffic of the peers that are left out still counts as load on links."""
LEAST_SHARE = 0.01
"""A peer with less than this share of a workload's traffic does not draw it. A scrape should not reshape a job."""


def find_peers(
    owners: Iterable[Owner | None], figures: Figures, last_runs: LastRuns | None, pods: Vicinity, substrate: Substrate
) -> tuple[PodRecord, ...]:
    """Returns the pods of these owners' peers, the busiest first. A peer comes with all its pods, or not at all."""
    own, found = set(filter(None, owners)), list[PodRecord]()
    rates = figures.exchanged_with(own, pods.owners_in)
    for peer, rate in last_runs.exchanged_with(own, pods.owners_in).items() if last_runs else ():
        rates[peer] = max(rate, rates.get(peer, 0.0))
    for peer in sorted(rates.keys() - own, key=lambda peer: (-rates[peer], peer))[:MAX_PEER_PODS]:
        running = [pod for pod in pods.owned_by(peer) if pod.live and substrate.has_node(pod.node or "")]
        found += running if len(found) + len(running) <= MAX_PEER_PODS else ()
    return tuple(found)


def with_peers(workload: Workload, owners: Owners, peers: Sequence[PodRecord], figures: Figures) -> Workload:
    """Returns the workload with the peers after its own pods, or the same object if none of them draws a pod.

    `figures` must be those among the owners of both. What the peers send each other is left out.
    """
    groups = OwnerGroups([*owners, *(pod.owner for pod in peers)])
    pairs, own_groups = groups.pairs(figures), len(set(owners))
    pairs = pairs.only((pairs.ends < own_groups).sum(axis=1) == 1)
    own, rate = pairs.ends.min(axis=1), np.maximum(pairs.forth, pairs.back)
    within = np.bincount(groups.of_pod[workload.flows].ravel(), np.repeat(workload.bandwidth, 2), own_groups)
    pairs = pairs.only(rate >= LEAST_SHARE * (within + np.bincount(own, rate, own_groups))[own])
    if not len(pairs.ends):
        return workload
    flows, row, share = groups.spread(pairs.ends)
    fixed = (Pod(f"peer/{number}", {}, str(pod.owner), node=pod.node) for number, pod in enumerate(peers))
    return with_traffic(
        replace(workload, pods=(*workload.pods, *fixed)),
        np.concatenate([workload.flows, flows]),
        np.concatenate([workload.rates, one_way_rates(pairs.each_way[row] * share[:, None])]),
    )
