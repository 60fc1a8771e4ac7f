"""A control plane and three real nodes, in network namespaces that lead nowhere else.

    with real_cluster(folder) as cluster:
        cluster.kubectl("get", "nodes")

Each node has a cable to each of two switches, which carry the traffic between pods. So it is the nodes that choose a
path. A bridge in the control plane's namespace carries the rest. There is no cluster DNS.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from functools import partial
from ipaddress import IPv4Network
from pathlib import Path

from hack.api import Object
from hack.control_plane import ControlPlane
from hack.fabric.namespace import Namespace
from hack.fabric.network import Fabric
from hack.nodes import images, node
from hack.programs import IMAGE, program, run
from hack.schedulers import stock_scheduler

NODES = {"node-0": "198.18.255.10", "node-1": "198.18.255.11", "node-2": "198.18.255.12"}
SWITCHES = ("switch-0", "switch-1")
_API_SERVER = "198.18.255.1"
_API_SERVICE = "198.19.0.1"


@contextmanager
def real_cluster(folder: Path, kind: "type[RealCluster] | None" = None) -> Iterator["RealCluster"]:
    """Inside the block, the calling thread and all that it starts are in the control plane's network namespace."""
    kind = kind or RealCluster
    with kind.new_fabric() as fabric, closing(Namespace()) as network, network.entered():
        network.ip("link set lo up", "link add nodes up type bridge", f"address add {_API_SERVER}/24 dev nodes")
        with kind(folder, fabric) as cluster:
            cluster.start_nodes(network)
            yield cluster


class RealCluster(ControlPlane):
    """A control plane made by `real_cluster`. Its API server listens on every address of its namespace."""

    def __init__(self, folder: Path, fabric: Fabric) -> None:
        flags = (
            "--bind-address=0.0.0.0",
            f"--advertise-address={_API_SERVER}",
            "--endpoint-reconciler-type=lease",
            "--kubelet-preferred-address-types=InternalIP",
        )
        super().__init__(folder, api_server_flags=flags)
        self.fabric = fabric
        self._write_certificate()

    @staticmethod
    def new_fabric() -> Fabric:
        return Fabric([(name, switch, 10e9) for name in NODES for switch in SWITCHES], limited=False)

    def start_nodes(self, network: Namespace) -> None:
        """Start the nodes, and wait until they take pods."""
        stand_ins = images.write_pause(self.folder / "pause.tar"), images.write_scheduler(self.folder / "scheduler.tar")
        started = {}
        for name in self.fabric.nodes:
            command = self._prepare_node(name, network, [*stand_ins, IMAGE])
            started[name] = self.process(name, command).start()
        for name, process in started.items():
            process.wait_until(partial(self._takes_pods, name), timeout=600)
        for archive in stand_ins:
            archive.unlink()

    def _prepare_node(self, name: str, network: Namespace, archives: Sequence[Path]) -> list[str]:
        device, address = self.fabric.devices[name], NODES[name]
        network.ip(f"link add {name} up master nodes type veth peer name control netns {device.path}")
        device.ip(
            "link set control up", f"address add {address}/24 dev control", f"route add default via {_API_SERVER}"
        )
        kubeconfig = json.loads(self.kubeconfig.read_text())
        kubeconfig["clusters"][0]["cluster"]["server"] = f"https://{_API_SERVER}:{self.port}"
        (self.folder / name).mkdir(mode=0o700)
        own_address, plugin = self._connect_pods(name, network)
        node.configure(self.folder / name, kubeconfig, plugin)
        return node.command(self.folder / name, device, own_address, archives)

    def _connect_pods(self, name: str, network: Namespace) -> tuple[str, Object]:
        """Set up a node's pod network. Returns the node's own address, and the settings of its CNI plugin."""
        pod_subnet = IPv4Network((self.fabric.new_addresses(name)[4], 24), strict=False)
        network.ip(f"route add {pod_subnet} via {NODES[name]}")
        addresses = {"type": "host-local", "subnet": str(pod_subnet), "routes": [{"dst": "0.0.0.0/0"}]}
        return NODES[name], {"type": "ptp", "ipam": addresses}

    def _takes_pods(self, name: str) -> bool:
        found = self.api.get("nodes", name)
        conditions = {each["type"]: each["status"] for each in found["status"]["conditions"]}
        return self._is_ready(conditions) and not found["spec"].get("taints")

    def _is_ready(self, conditions: Mapping[str, str]) -> bool:
        return conditions["Ready"] == "True"

    def _write_certificate(self) -> None:
        """Write the API server's certificate. The one that it would make for itself is not valid for loopback."""
        self.certificate.parent.mkdir()
        run(
            *(program("openssl"), "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=kube-apiserver"),
            *("-addext", f"subjectAltName=IP:127.0.0.1,IP:{_API_SERVER},IP:{_API_SERVICE}"),
            *("-out", self.certificate, "-keyout", self.certificate.with_suffix(".key")),
        )

    def _start_controllers(self) -> None:
        """Start the controllers with their default timings, and the stock scheduler, but no simulated kubelet."""
        command = [
            program("kube-controller-manager"),
            f"--kubeconfig={self.kubeconfig}",
            f"--root-ca-file={self.certificate}",
            "--leader-elect=false",
            "--secure-port=0",
        ]
        manager = self.process("kube-controller-manager", command).start()
        manager.wait_until(lambda: self.api.get("serviceaccounts", "default", "default"))
        stock_scheduler(self).start()
