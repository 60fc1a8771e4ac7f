"""The metrics that count what the operator does. Those that describe the cluster are in `metrics`."""

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector

from graphmap.oracles.names import ORACLES

_SECONDS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30)


class Instruments:
    def __init__(self) -> None:
        registry = self.registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        self.leader = Gauge("graphmap_leader", "Whether this replica is the one that acts.", registry=registry)
        self.placement_seconds = Histogram(
            "graphmap_placement_duration_seconds",
            "Time that the solver took to place a workload or a part of one.",
            ["oracle"],
            buckets=_SECONDS,
            registry=registry,
        )
        self.extender_seconds = Histogram(
            "graphmap_extender_duration_seconds",
            "Time taken to answer kube-scheduler.",
            ["verb"],
            buckets=_SECONDS,
            registry=registry,
        )
        self.placements = Counter(
            "graphmap_placements", "Attempts to place a workload or a part of one.", ["result"], registry=registry
        )
        self.evictions = Counter("graphmap_evictions", "Pods evicted from incomplete gangs.", registry=registry)
        self.preemptions = Counter(
            "graphmap_preemptions", "Attempts to evict the victims of a preemptor.", ["result"], registry=registry
        )
        self.preempted_pods = Counter(
            "graphmap_preempted_pods", "Pods evicted for a higher priority.", registry=registry
        )
        self.moves = Counter("graphmap_moves", "Attempts to move a running pod.", ["result"], registry=registry)
        self.writes = Counter("graphmap_api_writes", "Writes sent to the API server.", ["resource"], registry=registry)
        # Start every series at zero. Otherwise rate() misses its first events.
        for result in ("placed", "refused"):
            self.placements.labels(result)
        for result in ("evicted", "refused"):
            self.preemptions.labels(result)
        for result in ("moved", "refused", "abandoned"):
            self.moves.labels(result)
        for verb in ("filter", "pace", "bind"):
            self.extender_seconds.labels(verb)
        for oracle in {*ORACLES, "pack"} - {"auto"}:
            self.placement_seconds.labels(oracle)
