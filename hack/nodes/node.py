"""One node's configuration and command line. It uses no cgroups, so the limits of its containers are not enforced."""

import json
import os
from collections.abc import Sequence
from pathlib import Path

from hack.api import Object
from hack.fabric.namespace import Namespace
from hack.manifests import PAUSE_IMAGE
from hack.programs import CNI_PLUGINS, NEWEST, program

CPUS = 2
"""What a node can allocate, however many more the machine has."""

_CONTAINERD = """
version = 2
disabled_plugins = ["io.containerd.internal.v1.opt"]

[plugins."io.containerd.grpc.v1.cri"]
sandbox_image = "{pause}"
disable_cgroup = true
disable_apparmor = true
restrict_oom_score_adj = true
cni = {{bin_dir = "{plugins}", conf_dir = "{folder}/cni"}}

[plugins."io.containerd.grpc.v1.cri".containerd.runtimes.runc]
runtime_type = "io.containerd.runc.v2"
options = {{BinaryName = "/run/crun-without-cgroups"}}
"""


def configure(folder: Path, kubeconfig: Object, cni_plugin: Object) -> None:
    (folder / "cni").mkdir()
    (folder / "containerd.toml").write_text(_CONTAINERD.format(pause=PAUSE_IMAGE, plugins=CNI_PLUGINS, folder=folder))
    files = {
        "kubeconfig": kubeconfig,
        "kubelet.json": _kubelet(),
        "kube-proxy.json": _kube_proxy(folder / "kubeconfig"),
        "cni/pods.conflist": {"cniVersion": "1.0.0", "name": "pods", "plugins": [cni_plugin]},
    }
    for name, content in files.items():
        (folder / name).write_text(json.dumps(content))


def command(folder: Path, network: Namespace, address: str, images: Sequence[Path]) -> list[str]:
    """The command that runs the node named after `folder`. Killing it ends all of the node's pods and mounts."""
    return network.command(
        *(program("unshare"), "--mount", "--pid", "--uts", "--ipc", "--fork", "--kill-child", "--mount-proc"),
        *("env", "--ignore-environment", f"PATH={NEWEST}:/usr/sbin:/usr/bin:/sbin:/bin", f"NODE_IP={address}"),
        *(str(Path(__file__).with_name("node.sh")), folder.name, str(folder), *map(str, images)),
    )


def _kubelet() -> Object:
    return {
        "apiVersion": "kubelet.config.k8s.io/v1beta1",
        "kind": "KubeletConfiguration",
        # Only the cluster's own namespaces can reach its port.
        "authentication": {"anonymous": {"enabled": True}, "webhook": {"enabled": False}},
        "authorization": {"mode": "AlwaysAllow"},
        "systemReserved": {"cpu": str(max((os.cpu_count() or 0) - CPUS, 0))},
        "volumePluginDir": "/var/lib/kubelet/volume-plugins",
        "resolvConf": "",
        # The rest keeps it from changing, or depending on, the machine.
        "featureGates": {"KubeletInUserNamespace": True},
        "protectKernelDefaults": True,
        "failCgroupV1": False,
        "failSwapOn": False,
        "cgroupsPerQOS": False,
        "enforceNodeAllocatable": [],
        "localStorageCapacityIsolation": False,
        "makeIPTablesUtilChains": False,
        "oomScoreAdj": 0,
        "imageGCHighThresholdPercent": 100,
        "evictionHard": {"memory.available": "0%"},
    }


def _kube_proxy(kubeconfig: Path) -> Object:
    return {
        "apiVersion": "kubeproxy.config.k8s.io/v1alpha1",
        "kind": "KubeProxyConfiguration",
        "clientConnection": {"kubeconfig": str(kubeconfig)},
        "mode": "nftables",
        # Zero leaves the machine's settings alone.
        "oomScoreAdj": 0,
        "conntrack": {"maxPerCore": 0, "min": 0, "tcpEstablishedTimeout": "0s", "tcpCloseWaitTimeout": "0s"},
    }
