"""Time, cut down to the moments that matter, and what each element may hold at them.

Loads rise only at arrivals and fall only at ends. So it is enough to look at the last arrival before each end:
an *epoch*. A workload is there for a run of epochs. Arrays are by epoch and element, numbered as in the ledger.
"""

import math
from collections.abc import Sequence

import numpy as np

from graphmap.arrays import Floats
from graphmap.model.ledger import Ledger, flatten
from graphmap.model.substrate import Substrate
from graphmap.online.place import Arrival, Policy
from graphmap.online.potential import growth_of


class Timeline:
    def __init__(self, ledger: Ledger, arrivals: Sequence[Arrival], policy: Policy) -> None:
        substrate = self.substrate = ledger.substrate
        starts = np.array([arrival.time for arrival in arrivals], float)
        ends = np.maximum([arrival.end for arrival in arrivals], np.nextafter(starts, math.inf))
        # As in a replay, a holding that has overrun before it all begins has no known end.
        begin = starts.min(initial=0)
        held = [(holding, holding.end if holding.end > begin else math.inf) for holding in ledger.holdings.values()]
        moments = np.unique([begin, *starts])
        times = moments[np.unique(np.searchsorted(moments, [*ends, *(end for _, end in held), math.inf]) - 1)]

        self.spans = [slice(*np.searchsorted(times, stay).tolist()) for stay in zip(starts, ends, strict=True)]
        self._directed = any(arrival.workload.one_way is not None for arrival in arrivals)
        self.weight = growth_of(substrate, 1.0, policy.node_weight)
        """By element: the congestion of a unit of load, as the objective counts it."""
        self.background = np.zeros((len(times), len(self.weight)))
        for holding, end in held:
            self.background[: np.searchsorted(times, end), holding.elements] += holding.amounts
        self._hard = np.broadcast_to(flatten(ledger.limits(policy.max_congestion)), self.background.shape)

    def tolerate(self, load: Floats) -> None:
        """Raise the hard limits to this load. What already runs past a limit is no fault of the plan."""
        if np.any(load > self._hard):
            self._hard = np.maximum(self._hard, load)

    def limit(self, congestion: float, span: slice = slice(None)) -> Floats:
        """The most load that keeps within both the hard limits and this congestion."""
        soft = np.divide(congestion, self.weight, out=np.full_like(self.weight, math.inf), where=self.weight > 0)
        return np.minimum(self._hard[span], soft)

    def room(self, congestion: float, span: slice = slice(None)) -> Floats:
        """What the background leaves of the limit."""
        return np.maximum(self.limit(congestion, span) - self.background[span], 0)

    def folded(self, room: Floats, substrate: Substrate) -> Floats:
        """The same room with half as many limits on the links, if no traffic has a direction (see `Problem.folded`)."""
        if not self._directed:
            room, arcs = room.copy(), substrate.arc_capacity.size
            room[:, :arcs:2], room[:, 1:arcs:2] = np.minimum(room[:, :arcs:2], room[:, 1:arcs:2]), math.inf
        return room
