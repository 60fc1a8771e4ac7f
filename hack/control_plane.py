"""A real Kubernetes control plane on loopback, with simulated nodes. It needs neither root nor containers.

    with ControlPlane(folder) as cluster:
        cluster.install_crds()
        cluster.add_nodes(node(f"node-{i}") for i in range(4))
        cluster.kubectl("get", "nodes")

All state, the kubeconfig and every program's log are in the folder. Each control plane picks free ports, so
several can run at the same time.
"""

import json
import secrets
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Self

from hack.api import Api, Object
from hack.kubelet import Kubelet
from hack.process import Process, free_port
from hack.programs import ROOT, program, run
from hack.waiting import wait_for


class ControlPlane:
    """Runs etcd and the API server. If `controllers` is true, also the controller manager and a simulated kubelet.

    Turn the controllers off to simulate thousands of nodes. Bound pods then stay Pending, and nothing creates pods.
    """

    def __init__(
        self,
        folder: Path,
        controllers: bool = True,
        api_server_flags: Sequence[str] = (),
        feature_gates: Sequence[str] = (),
    ) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.folder = folder.resolve()
        self.port = free_port()
        self.certificate = self.folder / "certificates" / "apiserver.crt"
        self.processes: list[Process] = []
        self._controllers = controllers
        self._gates = [f"--feature-gates={gate}=true" for gate in feature_gates]
        self._token = secrets.token_hex(16)
        self.kubeconfig = self._write_kubeconfig("admin", self._token, "default")
        self.api = Api(self.port, self.certificate, self._token)
        self.kubelet = Kubelet(self.api)
        self.etcd_url = f"http://127.0.0.1:{free_port()}"
        self.etcd = self.process("etcd", self._etcd_command())
        self.api_server = self.process("kube-apiserver", [*self._api_server_command(), *self._gates, *api_server_flags])
        self.ready_since: int | None = None
        """Where in the API server's log it last became ready. None while it starts."""

    def __enter__(self) -> Self:
        try:
            self.etcd.start()
            self.start_api_server()
            if self._controllers:
                self._start_controllers()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        self.kubelet.stop()
        for process in reversed(self.processes):
            process.kill()

    def process(self, name: str, command: Sequence[str | Path], env: Mapping[str, str] | None = None) -> Process:
        """A process that is not started yet. It logs to `<name>.log`, and is killed when the control plane stops."""
        process = Process(command, self.folder / f"{name}.log", {"KUBECONFIG": str(self.kubeconfig), **(env or {})})
        self.processes.append(process)
        return process

    def start_api_server(self) -> None:
        """Start the API server, at first or after `api_server.kill()`, and wait until it is ready."""
        self.ready_since = None
        self.api_server.start().wait_until(lambda: self.api.request("GET", "/readyz"))
        wait_for(lambda: self.api.get("namespaces", "default"), "the default namespace")
        self.ready_since = self.api_server.log.stat().st_size

    def restart_api_server(self) -> None:
        self.api_server.kill()
        self.start_api_server()

    def kubectl(self, *arguments: str | Path, stdin: str = "") -> str:
        """Run kubectl as the administrator and return its output. Raises CommandFailed with its error text."""
        own_files = (f"--kubeconfig={self.kubeconfig}", f"--cache-dir={self.folder / 'kubectl-cache'}")
        return run(program("kubectl"), *own_files, *arguments, stdin=stdin)

    def apply(self, *objects: Object, namespace: str = "default") -> str:
        """`kubectl apply` the objects, in order."""
        listed = json.dumps({"apiVersion": "v1", "kind": "List", "items": objects})
        return self.kubectl("apply", "--namespace", namespace, "--filename", "-", stdin=listed)

    def install_crds(self) -> None:
        self.kubectl("apply", "--server-side", "--filename", ROOT / "crds")
        self.kubectl("wait", "--for=condition=Established", "--timeout=120s", "--filename", ROOT / "crds")

    def add_nodes(self, nodes: Iterable[Object]) -> None:
        """Create Nodes with their status, and wait until those that are ready can take pods."""
        self.api.create_all("nodes", nodes)
        if self._controllers:
            wait_for(lambda: not any(map(_awaits_controller, self.api.items("nodes"))), "nodes to lose their taint")

    def set_node_ready(self, name: str, ready: bool) -> None:
        """Change a node's Ready condition; the controller manager then adds or removes the real taints."""
        self.api.patch("nodes/status", name, {"status": {"conditions": [{"type": "Ready", "status": str(ready)}]}})

    def add_namespace(self, name: str) -> str:
        """Create a namespace, wait until it takes pods, and return its name."""
        self.api.create("namespaces", {"metadata": {"name": name}})
        if self._controllers:
            wait_for(lambda: self.api.get("serviceaccounts", "default", name), "the default service account")
        return name

    def bindings(self, namespace: str | None = None, **query: str) -> dict[str, str]:
        """The node of each bound pod, by the pod's name."""
        pods = self.api.items("pods", namespace, fieldSelector="spec.nodeName!=", **query)
        return {pod["metadata"]["name"]: pod["spec"]["nodeName"] for pod in pods}

    def kubeconfig_of(self, service_account: str, namespace: str) -> Path:
        """A kubeconfig with the permissions of a service account and no more."""
        token = self.kubectl("create", "token", service_account, "--namespace", namespace, "--duration=24h")
        return self._write_kubeconfig(f"{namespace}.{service_account}", token.strip(), namespace)

    def _write_kubeconfig(self, user: str, token: str, namespace: str) -> Path:
        server = {"server": f"https://127.0.0.1:{self.port}", "certificate-authority": str(self.certificate)}
        config = {
            "apiVersion": "v1",
            "kind": "Config",
            "clusters": [{"name": "local", "cluster": server}],
            "users": [{"name": user, "user": {"token": token}}],
            "contexts": [{"name": "local", "context": {"cluster": "local", "user": user, "namespace": namespace}}],
            "current-context": "local",
        }
        return self._write_secret(f"{user}.kubeconfig", json.dumps(config))

    def _write_secret(self, name: str, text: str) -> Path:
        path = self.folder / name
        path.touch(0o600)
        path.write_text(text)
        return path

    def _etcd_command(self) -> list[str]:
        peer_url = f"http://127.0.0.1:{free_port()}"
        return [
            program("etcd"),
            f"--data-dir={self.folder / 'etcd'}",
            f"--listen-client-urls={self.etcd_url}",
            f"--advertise-client-urls={self.etcd_url}",
            f"--listen-peer-urls={peer_url}",
            f"--initial-advertise-peer-urls={peer_url}",
            f"--initial-cluster=default={peer_url}",
            "--unsafe-no-fsync",
            "--log-level=error",
        ]

    def _api_server_command(self) -> list[str]:
        key = self._write_secret("service-accounts.key", run(program("openssl"), "genrsa", "2048"))
        tokens = self._write_secret("tokens.csv", f"{self._token},admin,admin,system:masters\n")
        return [
            program("kube-apiserver"),
            f"--etcd-servers={self.etcd_url}",
            f"--secure-port={self.port}",
            "--bind-address=127.0.0.1",
            "--advertise-address=127.0.0.1",
            "--endpoint-reconciler-type=none",  # The default one refuses a loopback address.
            f"--cert-dir={self.certificate.parent}",
            f"--token-auth-file={tokens}",
            "--authorization-mode=RBAC",
            f"--service-account-key-file={key}",
            f"--service-account-signing-key-file={key}",
            "--service-account-issuer=https://kubernetes.default.svc",
            "--service-cluster-ip-range=198.19.0.0/16",
            "--enable-admission-plugins=OwnerReferencesPermissionEnforcement",  # As OpenShift does.
            *([] if self._controllers else ["--disable-admission-plugins=TaintNodesByCondition,ServiceAccount"]),
        ]

    def _start_controllers(self) -> None:
        command = [
            program("kube-controller-manager"),
            f"--kubeconfig={self.kubeconfig}",
            "--leader-elect=false",
            "--secure-port=0",
            "--node-monitor-grace-period=24h",  # Simulated nodes send no heartbeat.
            "--node-monitor-period=1s",
            "--kube-api-qps=500",
            "--kube-api-burst=1000",
            *self._gates,
        ]
        manager = self.process("kube-controller-manager", command).start()
        manager.wait_until(lambda: self.api.get("serviceaccounts", "default", "default"))
        self.kubelet.start()


@contextmanager
def bare_cluster(nodes: Iterable[Object]) -> Iterator[ControlPlane]:
    """A control plane without controllers, which would take the cores from what is being measured."""
    with (
        tempfile.TemporaryDirectory(prefix="graphmap-bench-") as folder,
        ControlPlane(Path(folder), controllers=False) as cluster,
    ):
        cluster.add_nodes(nodes)
        yield cluster


def _awaits_controller(node: Object) -> bool:
    ready = any(c["type"] == "Ready" and c["status"] == "True" for c in node["status"].get("conditions", ()))
    return ready and any(taint["key"] == "node.kubernetes.io/not-ready" for taint in node["spec"].get("taints", ()))
