"""The agent's metrics. Interface counters are read during the scrape, so that Prometheus computes correct rates."""

from collections.abc import Iterator

from prometheus_client import CollectorRegistry, Counter, Gauge, Metric, ProcessCollector
from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily
from prometheus_client.registry import Collector
from pyroute2 import IPRoute

from graphmap_operator.agent.cluster import DeviceWatcher
from graphmap_operator.agent.device import DeviceReconciler
from graphmap_operator.agent.links import read_interface
from graphmap_operator.agent.overlay.steering import PortSteering


class Metrics(Collector):
    def __init__(self, cluster: DeviceWatcher, device: DeviceReconciler) -> None:
        self._cluster, self._device = cluster, device
        registry = self.registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        registry.register(self)
        self.flows = Gauge("graphmap_agent_pinned_flows", "Source and destination pairs steered.", registry=registry)
        self.changes = Counter("graphmap_agent_changes", "Changes made to the kernel.", registry=registry)
        self.failures = Counter("graphmap_agent_failures", "Passes that the kernel refused.", registry=registry)

    def collect(self) -> Iterator[Metric]:
        device, link_state, labels = self._device.name, self._device.link_state, ["from", "to", "device"]
        measured = CounterMetricFamily(
            "graphmap_link_measured_bytes", "All bytes that crossed the link.", labels=[*labels, "direction"]
        )
        up = GaugeMetricFamily("graphmap_link_up", "Whether any of the link's cables has a carrier.", labels=labels)
        with IPRoute(groups=0) as netlink:
            for neighbour, indices in link_state.measurable.items():
                if interfaces := [each for index in indices if (each := read_interface(netlink, index))]:
                    link = [*self._ends(neighbour), device]
                    measured.add_metric([*link, "sent"], sum(each.sent for each in interfaces))
                    measured.add_metric([*link, "received"], sum(each.received for each in interfaces))
        for neighbour in {*link_state.gateways, *link_state.down}:
            up.add_metric([*self._ends(neighbour), device], neighbour not in link_state.down)
        yield from (measured, up)
        if isinstance(method := self._device.method, PortSteering):
            yield CounterMetricFamily(
                "graphmap_agent_probes", "Probes sent to find and check ports.", method.prober.sent
            )

    def _ends(self, neighbour: str) -> list[str]:
        """Returns a link's ends in the order of the operator's metrics: a node before a switch, otherwise by name."""
        return sorted((self._device.name, neighbour), key=lambda name: (self._cluster.is_switch(name), name))
