"""What a node could change on the machine, or leave behind on it."""

import os
import socket
from contextlib import contextmanager
from pathlib import Path

import pytest

from hack.nodes.cluster import real_cluster
from hack.programs import IMAGE, NODE_PROGRAMS
from hack.waiting import wait_for

SETTINGS = (
    "kernel/hostname",
    "kernel/keys/root_maxbytes",
    "kernel/keys/root_maxkeys",
    "kernel/panic",
    "kernel/panic_on_oops",
    "net/ipv4/ip_forward",
    "net/netfilter/nf_conntrack_max",
    "vm/overcommit_memory",
    "vm/panic_on_oom",
)
FOLDERS = ("/run/containerd", "/run/netns", "/opt/containerd", "/var/lib/cni", "/var/lib/kubelet", "/var/log/pods")


@contextmanager
def leaving_no_trace(require, folder, kind=None):
    """A cluster of real nodes. Afterwards the machine must be as it was."""
    if os.geteuid() != 0 or not IMAGE.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("real nodes need root, and `make nodes`")
    for name in (*NODE_PROGRAMS, "containerd", "ctr", "crun", "busybox", "ip", "nft", "iptables", "nsenter", "unshare"):
        require(name)
    before = state()
    with real_cluster(folder, kind) as cluster:
        yield cluster
        started = descendants(process.pid for process in cluster.processes if process.running)
    wait_for(lambda: not any(map(is_running, started)), "every process of the cluster to end")
    assert state() == before


def state():
    settings = (Path("/proc/sys", name) for name in SETTINGS)
    return {
        "settings": {path: path.read_text() for path in settings if path.exists()},
        "folders": [folder for folder in FOLDERS if Path(folder).exists()],
        "cgroups": sorted(path for name in ("kube*", "k8s*") for path in Path("/sys/fs/cgroup").rglob(name)),
        "mounts": Path("/proc/self/mounts").read_text().splitlines(),
        "interfaces": socket.if_nameindex(),
    }


def descendants(pids):
    """These processes and all that they started."""
    parents = {int(each.name): fields[1] for each in Path("/proc").glob("[0-9]*") if (fields := _status(each.name))}
    found = list(pids)
    for pid in found:
        found += [child for child, parent in parents.items() if int(parent) == pid]
    return found


def is_running(pid):
    return (fields := _status(pid)) is not None and fields[0] != "Z"


def _status(pid):
    """The fields of its `stat` that follow the name: the state, the parent, and so on."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return None
