"""Traffic between workloads, as Prometheus has measured it.

    figures = measure(settings)                                 # The only I/O. Raises NotMeasured.
    workload = with_measured(workload, [pod.owner for pod in pods], figures, advised=True)

A command gets `settings` from its flags with `graphmap.cli.measuring`. `Figures` are bits per second from one `Owner`
to another. `with_measured` spreads them over a workload's pods, and combines them with its declared or advised traffic.
"""

from graphmap.measured.figures import Figures
from graphmap.measured.flows import with_measured
from graphmap.measured.prometheus import NotMeasured, Server
from graphmap.measured.reading import TrafficSettings, measure

__all__ = ["Figures", "NotMeasured", "Server", "TrafficSettings", "measure", "with_measured"]
