"""Runs path agents in a fabric. The control plane is outside the fabric, and listens only on loopback."""

import contextlib
import select
import socket
import threading
from collections.abc import Sequence
from pathlib import Path
from typing import Self

from prometheus_client.parser import text_string_to_metric_families
from prometheus_client.samples import Sample

from hack.control_plane import ControlPlane
from hack.fabric.namespace import Namespace
from hack.fabric.network import Fabric
from hack.fabric.overlay import Overlay
from hack.process import Process, http_get
from hack.programs import GRAPHMAP, program
from hack.waiting import wait_for

METRICS_PORT = 9091


class Agents:
    """A fabric's agents, as a context manager. Each device has the API server's port on its own loopback."""

    def __init__(self, cluster: ControlPlane, fabric: Fabric, graphmap: Sequence[str] = (GRAPHMAP,)) -> None:
        self._cluster, self._fabric, self._graphmap = cluster, fabric, graphmap
        self._relays: dict[str, socket.socket] = {}
        self.processes: dict[str, Process] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for process in self.processes.values():
            process.kill()
        for relay in self._relays.values():
            relay.shutdown(socket.SHUT_RDWR)

    def start(self, *devices: str, kubeconfig: Path | None = None, flags: Sequence[str] = ()) -> None:
        for device in devices:
            command = self.command(device, *flags)
            environment = {"KUBECONFIG": str(kubeconfig or self._cluster.kubeconfig)}
            self.processes[device] = self._cluster.process(f"agent-{device}", command, environment).start()

    def start_steering(self) -> None:
        """Start the agents that a leaf-spine fabric needs: on the leaves, or under an overlay on the nodes."""
        if isinstance(self._fabric, Overlay):
            self.start(*self._fabric.nodes, flags=["--steer-overlay"])
        else:
            self.start(*(name for name in self._fabric.names if name.startswith("leaf")))

    def command(self, device: str, *flags: str) -> list[str]:
        """The agent's command line. It runs with only the capabilities that the chart gives."""
        namespace = self._fabric.devices[device]
        if device not in self._relays:
            self._relays[device] = relay = namespace.bind("127.0.0.1", self._cluster.port, socket.SOCK_STREAM)
            relay.listen()
            threading.Thread(target=_accept, args=(relay, self._cluster.port), daemon=True).start()
        confined = (program("setpriv"), "--bounding-set=-all,+net_admin", "--no-new-privs")
        return namespace.command(*confined, *self._graphmap, "agent", f"--device={device}", *flags)

    def scrape(self, device: str) -> str:
        return _scrape(self._fabric.devices[device])

    def samples(self, device: str, name: str) -> list[Sample]:
        return samples_of(self._fabric.devices[device], name)

    def flows(self, device: str) -> int:
        return int(self.samples(device, "graphmap_agent_pinned_flows")[0].value)

    def await_counting(self, *nodes: str) -> None:
        """Wait until these agents, started with `--count-traffic`, count between the pods that they have listed."""
        wait_for(lambda: all(self.samples(x, "graphmap_agent_counting")[0].value for x in nodes), "the agents to count")


def samples_of(device: Namespace, name: str) -> list[Sample]:
    """One metric of the agent that runs on a device."""
    families = text_string_to_metric_families(_scrape(device))
    return [sample for family in families for sample in family.samples if sample.name == name]


def _scrape(device: Namespace) -> str:
    with device.entered():
        return http_get(METRICS_PORT, "/metrics")


def _accept(relay: socket.socket, port: int) -> None:
    with relay, contextlib.suppress(OSError):
        while True:
            threading.Thread(target=_pass_on, args=(relay.accept()[0], port), daemon=True).start()


def _pass_on(inside: socket.socket, port: int) -> None:
    with inside, contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port)) as outside:
        other = {inside.fileno(): (inside, outside), outside.fileno(): (outside, inside)}
        poll = select.poll()
        for descriptor in other:
            poll.register(descriptor, select.POLLIN)
        while True:
            source, target = other[poll.poll()[0][0]]
            if not (data := source.recv(1 << 16)):
                return
            target.sendall(data)
