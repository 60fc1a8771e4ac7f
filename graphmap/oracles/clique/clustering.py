"""Nested clusters of a capacitated graph, by recursive sparse cuts, and flows inside a cluster.

A graph is a dense symmetric matrix of capacities here: cores are small, and NumPy alone is then enough.
"""

import numpy as np

from graphmap.arrays import Floats, Ints
from graphmap.oracles.hierarchy import components

BALANCE = 16
"""The smaller side of a cut has at least one in this many vertices, which keeps the depth logarithmic."""


def parts(capacity: Floats, members: Ints) -> list[Ints]:
    """Cut a connected cluster at the sparsest prefix of its Fiedler order, and each side into connected pieces.

    A vertex weighs as much as all its links, those that leave the cluster included. So a part that is tied more
    to the outside than to its cluster is split off, as Räcke's construction requires.
    """
    inside, weight = capacity[np.ix_(members, members)], capacity[members].sum(axis=1)
    scale = 1 / np.sqrt(weight)
    fiedler = np.linalg.eigh(laplacian_of(inside) * np.outer(scale, scale))[1][:, 1] * scale
    order = np.argsort(fiedler, kind="stable")
    inside = inside[np.ix_(order, order)]
    cut = np.cumsum(inside.sum(axis=1) - 2 * np.tril(inside).sum(axis=1))
    volume = np.cumsum(weight[order])
    least = max(len(members) // BALANCE, 1)
    sizes = np.arange(least, len(members) - least + 1)
    size = sizes[np.argmin(cut[sizes - 1] / (volume[sizes - 1] * (volume[-1] - volume[sizes - 1])))]
    return [piece for side in np.split(members[order], [size]) for piece in components(capacity, np.sort(side))]


def portals(capacity: Floats, pieces: list[Ints]) -> Floats:
    """Where a cluster's traffic enters and leaves: over its vertices, by the capacity that leaves their piece."""
    weight = np.zeros(len(capacity))
    for piece in pieces:
        weight[piece] = capacity[piece].sum(axis=1) - capacity[np.ix_(piece, piece)].sum(axis=1)
    shares: Floats = weight.clip(0) / weight.clip(0).sum()
    return shares


def voltages(capacity: Floats, members: Ints, supply: Floats) -> Floats:
    """The voltages of the electrical flow in a connected cluster, by column of `supply`. Capacities conduct."""
    voltage, free = np.zeros_like(supply), members[1:]
    voltage[free] = np.linalg.solve(laplacian_of(capacity[np.ix_(members, members)])[1:, 1:], supply[free])
    return voltage


def laplacian_of(capacity: Floats) -> Floats:
    laplacian: Floats = np.diag(capacity.sum(axis=1)) - capacity
    return laplacian
