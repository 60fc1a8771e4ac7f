"""The schedulers that run against a local control plane: the stock one, and GraphMap as its chart deploys it."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Self

import yaml
from prometheus_client.parser import text_string_to_metric_families
from prometheus_client.samples import Sample

from hack.api import Object
from hack.control_plane import ControlPlane
from hack.permissions import NAMESPACE, chart_kubeconfig
from hack.process import Process, free_port, http_get
from hack.programs import CHART, GRAPHMAP, program

LEASE_NAME = "graphmap-scheduler"


def stock_scheduler(cluster: ControlPlane, **settings: object) -> Process:
    """The default scheduler, not yet started, with the rate limit that GraphMap's sidecar has."""
    config = {
        key: value for key, value in _sidecar_config().items() if key in ("apiVersion", "kind", "clientConnection")
    }
    config |= {"leaderElection": {"leaderElect": False}, **settings}
    return cluster.process("kube-scheduler", _scheduler_command(cluster, "kube-scheduler", config, cluster.kubeconfig))


def on_host(hostname: str, command: Sequence[str]) -> list[str]:
    """Make a command see another hostname, from which kube-scheduler takes its name in a Lease. Linux only."""
    rename = 'hostname "$0" && exec "$@"'
    return [program("unshare"), "--map-root-user", "--uts", "sh", "-c", rename, hostname, *command]


class Replica:
    """One GraphMap pod as two processes, `operator` and `sidecar`, which can be stopped and started apart.

    `identity` is its hostname. With an identity, it competes with other replicas for the Lease, and `election` can
    change the Lease's timing (`{"leaseDuration": "4s", ...}`). Without an identity, it runs with no leader election.
    `graphmap` may be the command of another release. Both processes have only the permissions that the chart gives.
    """

    def __init__(
        self,
        cluster: ControlPlane,
        flags: Sequence[str] = (),
        identity: str | None = None,
        kubeconfig: Path | None = None,
        election: Object | None = None,
        graphmap: str = GRAPHMAP,
    ) -> None:
        self.identity = identity
        self.extender_port, self.metrics_port = free_port(), free_port()
        self.kubeconfig = kubeconfig = kubeconfig or chart_kubeconfig(cluster)
        name = identity or str(self.metrics_port)

        ports = [f"--extender-port={self.extender_port}", f"--metrics-port={self.metrics_port}"]
        lease = [f"--identity={identity}", f"--lease-name={LEASE_NAME}", f"--lease-namespace={NAMESPACE}"]
        command = [graphmap, "operator", *ports, *(lease if identity else ["--no-leader-election"]), *flags]
        self.operator = cluster.process(f"operator-{name}", command, {"KUBECONFIG": str(kubeconfig)})

        config = _sidecar_config()
        for extender in config["extenders"]:
            extender["urlPrefix"] = f"http://127.0.0.1:{self.extender_port}"
        config["leaderElection"] = {
            "leaderElect": identity is not None,
            "resourceName": LEASE_NAME,
            "resourceNamespace": NAMESPACE,
            **(election or {}),
        }
        command = _scheduler_command(cluster, f"sidecar-{name}", config, kubeconfig)
        self.sidecar = cluster.process(f"sidecar-{name}", on_host(identity, command) if identity else command)

    def __enter__(self) -> Self:
        return self.start()

    def __exit__(self, *_: object) -> None:
        self.kill()

    def start(self) -> Self:
        """Start whichever of the two is not running, and wait until the operator is ready."""
        for process in (self.operator, self.sidecar):
            if not process.running:
                process.start()
        self.operator.wait_until(lambda: http_get(self.metrics_port, "/readyz") is not None)
        return self

    def restart_operator(self) -> None:
        self.operator.kill()
        self.start()

    def kill(self) -> None:
        self.sidecar.kill()
        self.operator.kill()

    def samples(self, name: str, /, **labels: str) -> list[Sample]:
        """Scrape the operator, and return the samples of one metric that have these labels."""
        families = text_string_to_metric_families(http_get(self.metrics_port, "/metrics"))
        every = (sample for family in families for sample in family.samples)
        return [sample for sample in every if sample.name == name and labels.items() <= sample.labels.items()]

    def metric(self, name: str, /, **labels: str) -> float:
        """The value of the one series that has these labels. Raises LookupError if there are none or several."""
        samples = self.samples(name, **labels)
        if len(samples) != 1:
            raise LookupError(f"{len(samples)} series match {name}{labels}")
        return samples[0].value


def _sidecar_config() -> Object:
    return dict(yaml.safe_load((CHART / "files" / "scheduler.yaml").read_text()))


def _scheduler_command(cluster: ControlPlane, name: str, config: Object, kubeconfig: Path) -> list[str]:
    config["clientConnection"]["kubeconfig"] = str(kubeconfig)
    path = cluster.folder / f"{name}.json"
    path.write_text(json.dumps(config))
    return [program("kube-scheduler"), f"--config={path}", "--secure-port=0"]
