"""Free room on the nodes, for choices in which the network plays no part."""

import copy
from collections.abc import Collection, Mapping
from functools import reduce
from typing import Self

import numpy as np

from graphmap.arrays import SLACK, Bools, Floats
from graphmap.model.loads import Loads
from graphmap.model.substrate import Substrate


class NodeRoom:
    def __init__(self, substrate: Substrate, used: Loads) -> None:
        self._substrate, self._free = substrate, substrate.node_capacity - used.node
        largest = substrate.node_capacity.max(axis=0, initial=0)
        self._weights = np.divide(1, largest, out=np.zeros_like(largest), where=largest > 0)
        self._columns = {resource: column for column, resource in enumerate(substrate.resources)}

    def mask(self, nodes: Collection[str] | None) -> Bools:
        """Whether each node is among these names. None stands for every node."""
        names = self._substrate.nodes
        return (
            np.ones(len(names), bool)
            if nodes is None
            else np.fromiter(map(nodes.__contains__, names), bool, len(names))
        )

    def copy(self) -> Self:
        copied = copy.copy(self)
        copied._free = self._free.copy()
        return copied

    def free(self, resource: str) -> Floats:
        column = self._columns.get(resource)
        return np.zeros(len(self._free)) if column is None else self._free[:, column].clip(0) * SLACK

    def slots(self, requests: Mapping[str, float], most: int) -> Floats:
        """By node: how many such pods it can take."""
        counts = (np.floor(self.free(resource) / amount) for resource, amount in requests.items() if amount > 0)
        return reduce(np.minimum, counts, np.full(len(self._free), float(most)))

    def shares(self) -> Floats:
        """By node: its free room, each resource counted as a share of the most that any node has."""
        return np.asarray(self._free @ self._weights)

    def fitting(self, requests: Mapping[str, float]) -> Bools:
        fits = np.ones(len(self._free), bool)
        for resource, amount in requests.items():
            column = self._columns.get(resource)
            fits &= amount <= (0.0 if column is None else self._free[:, column] * SLACK)
        return fits

    def tightest(self, candidates: Bools) -> int | None:
        """The candidate node with the least free room, as `shares` counts it.

        So a pod breaks up no empty node while a used one will do, and keeps off nodes whose devices are still free.
        """
        nodes = np.flatnonzero(candidates)
        return int(nodes[np.argmin(self._free[nodes] @ self._weights)]) if len(nodes) else None

    def take(self, node: int, requests: Mapping[str, float]) -> None:
        for resource in requests.keys() & self._columns.keys():
            self._free[node, self._columns[resource]] -= requests[resource]
