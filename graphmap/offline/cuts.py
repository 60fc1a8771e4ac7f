"""For each k, a lower bound on the traffic between any k pods of a workload and the rest."""

import networkx as nx
import numpy as np

from graphmap.arrays import Floats
from graphmap.model.workload import Workload, each_way
from graphmap.oracles.clique.clustering import laplacian_of
from graphmap.oracles.draft import traffic_matrix

MAX_ENUMERATED = 18
MAX_SPECTRAL = 1000


def least_cuts(workload: Workload) -> Floats:
    """For each k, at least the traffic that leaves any k pods, and at least the traffic that enters them.

    The result is exact for uniform cliques and rings, and for few pods that each send as much as they receive.
    """
    sent, pods = each_way(workload.rates), len(workload.pods)
    cuts = _least_both_ways(workload, sent.mean(axis=1))
    if workload.one_way is None:
        return cuts
    # A cut's two directions differ from their mean by half of what the pods on one side send more than they receive.
    surplus = np.sort(np.bincount(workload.flows.ravel(), (sent - sent[:, ::-1]).ravel(), pods))
    most = np.append(0, np.maximum(-surplus.cumsum(), surplus[::-1].cumsum()))
    return np.asarray(np.maximum(cuts - most / 2, _least_both_ways(workload, sent.min(axis=1))))


def _least_both_ways(workload: Workload, bandwidth: Floats) -> Floats:
    """The least cuts if each flow had this bandwidth in both directions."""
    pods, each = len(workload.pods), np.column_stack([bandwidth] * 2)
    if pods <= MAX_ENUMERATED:
        return _enumerated(traffic_matrix(workload, each))
    sizes, cuts = np.arange(pods + 1), np.zeros(pods + 1)
    if pods <= MAX_SPECTRAL:
        eigenvalues = np.linalg.eigvalsh(laplacian_of(traffic_matrix(workload, each)))
        cuts = max(eigenvalues[1] - 1e-12 * eigenvalues[-1], 0) * sizes * sizes[::-1] / pods  # Fiedler's bound.
    if len(workload.flows) <= 10 * pods:
        graph: nx.Graph[int] = nx.empty_graph(pods)
        graph.add_edges_from(workload.flows.tolist())
        fewest = nx.is_connected(graph) and 2 - nx.has_bridges(graph)
        cuts[1:-1] = np.maximum(cuts[1:-1], np.sort(bandwidth)[:fewest].sum())
    return cuts


def _enumerated(traffic: Floats) -> Floats:
    """Find the least cuts from all subsets of the pods, as bit masks. Each pod doubles the table of their cuts."""
    cut, size = np.zeros(1), np.zeros(1, np.int64)
    for pod, row in enumerate(traffic):
        to_subset = np.zeros(1)
        for bandwidth in row[:pod]:
            to_subset = np.concatenate([to_subset, to_subset + bandwidth])
        cut, size = np.concatenate([cut + to_subset, cut + to_subset[::-1]]), np.concatenate([size, size + 1])
    least = np.full(len(traffic) + 1, np.inf)
    np.minimum.at(least, size, cut)
    return least
