"""A gang's pods as counts. Counting takes microseconds, and it can prove that a solve would be in vain."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from graphmap.arrays import SLACK, Bools, Floats, Ints
from graphmap.model.loads import Loads
from graphmap.model.substrate import Substrate
from graphmap.model.workload import Workload
from graphmap.online.domains import Domains
from graphmap.oracles.problem import Problem


@dataclass(frozen=True, eq=False)
class Demand:
    """The arrays are by kind of pod. A `free` argument is by node and resource."""

    counts: Ints
    requests: Floats
    most: Ints
    """By node: how many such pods it could take if it were empty."""

    @classmethod
    def of(cls, workload: Workload, substrate: Substrate) -> Self:
        nothing = Loads.zero(substrate)
        problem = Problem(substrate, workload, nothing, Loads(nothing.link, substrate.node_capacity))
        return cls(np.bincount(problem.kinds.of_pod), problem.kinds.demand, problem.slots)

    @cached_property
    def key(self) -> bytes:
        """Equal for demands on one substrate that count alike."""
        return b"".join(each.tobytes() for each in (self.counts, self.requests, self.most))

    def on(self, nodes: Ints) -> Self:
        """Returns the demand as if only these nodes were there."""
        return replace(self, most=self.most[:, nodes])

    def needs(self, part: Floats, free: Floats) -> bool:
        """Whether fewer pods would fit without this part of the free room."""
        own = self.on(nodes := np.flatnonzero(part @ np.ones(part.shape[1])))
        return bool(own.slots(free[nodes] - part[nodes]).sum() < own.slots(free[nodes]).sum())

    def slots(self, free: Floats) -> Floats:
        """By kind and node: how many such pods the node can take."""
        slots = self.most.astype(float)
        for kind, resource in np.argwhere(self.requests > 0):
            np.minimum(slots[kind], free[:, resource] * SLACK // self.requests[kind, resource], out=slots[kind])
        return slots.clip(0)

    def fits(self, free: Floats) -> bool:
        """False proves that the pods do not fit. True proves nothing."""
        slots = self.slots(free)
        enough_room = slots.any(axis=0) @ free.clip(0) * SLACK >= self.counts @ self.requests
        return bool(np.all(slots.sum(axis=1) >= self.counts) and enough_room.all())

    def fits_inside(self, domains: Domains, free: Floats) -> Bools:
        """By domain: whether it has enough slots for each kind."""
        return np.asarray((domains.inside(self.slots(free)) >= self.counts[:, None]).all(axis=0))

    def gains(self, before: Floats, after: Floats) -> bool:
        """Whether a node that can now take one of the pods has more than before of something that the pod requests."""
        return bool(np.any((self.slots(after) > 0) & ((self.requests > 0) @ (after > before * SLACK).T)))
