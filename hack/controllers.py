"""Runs other projects' job controllers against a local control plane, with their own CRDs and webhooks. Linux only.

    start_controllers(cluster, [JOBSET, KUEUE])

Each is installed from its project's kustomization. One with a webhook issues the certificate itself, as in a pod.
Some cannot be told where to listen or where to read that certificate. So each has a network namespace with only a
loopback, and a certificate folder of its own. `relay.py` lets it reach the API server, and the API server its webhook.
"""

import base64
import json
import ssl
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, field

import urllib3

from hack import relay
from hack.api import Object, collection_path
from hack.control_plane import ControlPlane
from hack.modules import install_crd, module_folder, read_objects
from hack.process import free_port
from hack.programs import program

_WEBHOOK_PORT = 9443
_CERTIFICATES = "/tmp/k8s-webhook-server/serving-certs"
_ENTER = f'"$0" link set lo up && mkdir -p {_CERTIFICATES} && mount --bind "$1" {_CERTIFICATES} && shift && exec "$@"'


@dataclass(frozen=True)
class Controller:
    program: str
    pins: str
    """The folder, in `hack/tools`, whose go.mod pins the module."""
    module: str
    kustomization: str = "config/default"
    """The folder, in the module, from which the controller's project installs the controller."""
    flags: Sequence[str] = ()
    config: Object = field(default_factory=dict)
    """The controller's configuration file, if it takes one."""
    only: str = ""
    """Install only the CRDs and webhooks that have this in their name."""


def _config(api_version: str, **settings: object) -> Object:
    # A leader exits when it cannot renew its Lease in time, which can happen on a busy machine.
    return {"apiVersion": api_version, "kind": "Configuration", "leaderElection": {"leaderElect": False}, **settings}


JOBSET = Controller(
    program="jobset", pins="jobset-lws", module="sigs.k8s.io/jobset", config=_config("config.jobset.x-k8s.io/v1alpha1")
)
LEADER_WORKER_SET = Controller(
    program="lws", pins="jobset-lws", module="sigs.k8s.io/lws", config=_config("config.lws.x-k8s.io/v1alpha1")
)
TRAINING_OPERATOR = Controller(
    program="training-operator",
    pins="training-operator",
    module="github.com/kubeflow/training-operator",
    kustomization="manifests/overlays/standalone",
    flags=["--enable-scheme=pytorchjob"],
    only="pytorchjob",  # Its CRD for MPIJobs would clash with the MPI operator's.
)
KUEUE_WITHOUT_TOPOLOGY = dict.fromkeys(
    [
        "TopologyAwareScheduling",
        "TASProfileMixed",
        "TASFailedNodeReplacement",
        "TASFailedNodeReplacementFailFast",
        "TASReplaceNodeOnPodTermination",
        "TASReplaceNodeDueToNotReadyOverFixedTime",
        "TASReplaceNodeOnNodeTaints",
    ],
    False,
)
"""The feature gates with which Kueue leaves a job's topology annotations to GraphMap. docs/tasks/kueue.md has them."""
KUEUE = Controller(
    program="kueue",
    pins="kueue",
    module="sigs.k8s.io/kueue",
    config=_config(
        "config.kueue.x-k8s.io/v1beta2",
        integrations={"frameworks": ["batch/job", "pod", "leaderworkerset.x-k8s.io/leaderworkerset"]},
        featureGates={"VisibilityOnDemand": False, **KUEUE_WITHOUT_TOPOLOGY},  # That server starts only in a pod.
    ),
)
KUBERAY = Controller(
    program="kuberay",
    pins="ray-mpi",
    module="github.com/ray-project/kuberay/ray-operator",
    kustomization="config/crd",
    flags=["--enable-leader-election=false"],
)
MPI_OPERATOR = Controller(
    program="mpi-operator",
    pins="ray-mpi",
    module="github.com/kubeflow/mpi-operator",
    kustomization="manifests/base",
    flags=["--lock-namespace=default", "--kube-api-qps=100", "--kube-api-burst=200"],
)


def start_controllers(cluster: ControlPlane, controllers: Sequence[Controller]) -> None:
    """Start the controllers, and wait until their webhooks answer. They run until the control plane stops."""
    with ThreadPoolExecutor() as threads:
        installed = list(threads.map(lambda controller: _Installation(cluster, controller), controllers))
        list(threads.map(_Installation.start, installed))


class _Installation:
    """One controller's CRDs and webhooks. They are installed first, since a controller looks for others' CRDs."""

    def __init__(self, cluster: ControlPlane, controller: Controller) -> None:
        self._cluster, self._controller = cluster, controller
        self._folder = cluster.folder / controller.program
        self._folder.mkdir()
        self._port = free_port()

        objects = read_objects(module_folder(controller.module, controller.pins) / controller.kustomization)
        crds = [crd for crd in _of_kind(objects, "CustomResourceDefinition") if controller.only in _name(crd)]
        configurations = _of_kind(objects, "MutatingWebhookConfiguration", "ValidatingWebhookConfiguration")
        for each in configurations:
            each["webhooks"] = [hook for hook in each["webhooks"] if controller.only in hook["name"]]
        self._webhooks = [hook["clientConfig"]["service"] for each in configurations for hook in each["webhooks"]]
        if self._webhooks:
            self._install_webhooks(objects, configurations, crds)
        for crd in crds:
            install_crd(cluster, crd)

    def _install_webhooks(self, objects: list[Object], configurations: list[Object], crds: list[Object]) -> None:
        (self._secret,) = _of_kind(objects, "Secret")
        for reference in (*self._webhooks, *_conversion_webhooks(crds)):
            reference["port"] = self._port
        service: Object = {
            "apiVersion": "v1",
            "kind": "Service",
            "metadata": {key: self._webhooks[0][key] for key in ("name", "namespace")},
            "spec": {"type": "ExternalName", "externalName": "127.0.0.1"},
        }
        self._host = "{name}.{namespace}.svc".format(**service["metadata"])
        self._namespace: str = self._webhooks[0]["namespace"]
        for item in (*_of_kind(objects, "Namespace"), self._secret, service, *configurations):
            self._cluster.api.request("POST", collection_path(item), item)

    def start(self) -> None:
        process = self._cluster.process(self._controller.program, self._isolated(self._command())).start()
        if self._webhooks:
            process.wait_until(self._mount_certificate, "done with its certificate")
            process.wait_until(self._webhooks_answer, timeout=600)

    def _command(self) -> list[str]:
        command = [program(self._controller.program), *self._controller.flags]
        if self._controller.config:
            path = self._folder / "config.json"
            path.write_text(json.dumps(self._controller.config))
            command.append(f"--config={path}")
        return command

    def _isolated(self, command: Sequence[str]) -> list[str]:
        api, webhook = str(self._folder / "api"), str(self._folder / "webhook")
        run_relay = [sys.executable, "-I", relay.__file__]
        return [
            *(*run_relay, api, str(self._cluster.port), str(self._port), webhook, "--"),
            *(program("unshare"), "--map-root-user", "--net", "--mount"),
            *("sh", "-c", _ENTER, program("ip"), str(self._folder)),
            *(*run_relay, str(self._cluster.port), api, webhook, str(_WEBHOOK_PORT), "--"),
            *command,
        ]

    def _mount_certificate(self) -> bool:
        """Copy the certificate from its Secret, as a kubelet would. `tls.crt` is last: the controller waits for it."""
        data = self._cluster.api.get("secrets", _name(self._secret), self._namespace)["data"]
        for name in ("ca.crt", "tls.key", "tls.crt"):
            unfinished = self._folder / f"{name}.new"
            unfinished.write_bytes(base64.b64decode(data[name]))
            unfinished.rename(self._folder / name)
        return True

    def _webhooks_answer(self) -> bool:
        """Whether every webhook answers. Its path is not found until the controller has set it up."""
        trust = ssl.create_default_context(cafile=self._folder / "ca.crt")
        pool = urllib3.HTTPSConnectionPool(
            "127.0.0.1", self._port, ssl_context=trust, server_hostname=self._host, retries=False, timeout=30
        )
        with closing(pool):
            try:
                return all(pool.request("GET", hook["path"]).status == 200 for hook in self._webhooks)
            except urllib3.exceptions.HTTPError as error:
                raise ConnectionError(error) from error


def _name(item: Object) -> str:
    return str(item["metadata"]["name"])


def _of_kind(objects: Sequence[Object], *kinds: str) -> list[Object]:
    return [item for item in objects if item["kind"] in kinds]


def _conversion_webhooks(crds: Sequence[Object]) -> Iterator[Object]:
    for crd in crds:
        if webhook := crd["spec"].get("conversion", {}).get("webhook"):
            yield webhook["clientConfig"]["service"]
