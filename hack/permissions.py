"""The chart's service account and roles on a local control plane, and what the API server refuses that account."""

import re
from functools import cache
from pathlib import Path
from weakref import WeakKeyDictionary

from hack import helm
from hack.api import Object, collection_path
from hack.control_plane import ControlPlane

NAMESPACE = "default"
ACCOUNT = "graphmap-local"
"""The name of the service account and of its Helm release. It is unusual, so the chart can be installed beside it."""
USER = f"system:serviceaccount:{NAMESPACE}:{ACCOUNT}"

LOG_DENIALS = "--vmodule=rbac=5"
"""With this flag the API server logs each denial, also those in admission and those that the client keeps quiet."""

_DENIAL = re.compile(rf'no rules authorize user "{USER}" with groups \[.*?\] to (.*)')
_kubeconfigs = WeakKeyDictionary[ControlPlane, Path]()


def chart_kubeconfig(cluster: ControlPlane) -> Path:
    """The kubeconfig of the scheduler's pod. The first call creates the account and its roles."""
    if cluster not in _kubeconfigs:
        for item in _rendered():
            cluster.api.request("POST", collection_path(item), item)
        _kubeconfigs[cluster] = cluster.kubeconfig_of(ACCOUNT, NAMESPACE)
    return _kubeconfigs[cluster]


class Denials:
    """Follows the log of an API server that runs with `LOG_DENIALS`."""

    def __init__(self, cluster: ControlPlane) -> None:
        self._cluster, self._position = cluster, 0

    def take(self) -> list[str]:
        """What the account was refused since the last call, such as `"patch" resource "services" in namespace "a"`."""
        if self._cluster.ready_since is None:  # Until it has read the roles, it refuses everything.
            return []
        self._position = max(self._position, self._cluster.ready_since)
        with self._cluster.api_server.log.open("rb") as log:
            log.seek(self._position)
            lines, end, _ = log.read().rpartition(b"\n")
        self._position += len(lines + end)
        return _DENIAL.findall(lines.decode(errors="replace"))


@cache
def _rendered() -> list[Object]:
    only_roles = "--show-only=templates/scheduler/rbac.yaml"
    return helm.objects_in(helm.render(f"--namespace={NAMESPACE}", only_roles, release=ACCOUNT))
