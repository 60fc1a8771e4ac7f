"""Which replica acts: the one whose kube-scheduler sidecar holds the Lease. There is no second election.

The sidecar writes the renewal time with the clock of the machine that we share with it, so comparing that time with
ours involves no skew. A replica that was frozen, or cut off, finds the Lease stale before it can write anything.
"""

import time
from datetime import datetime

from graphmap_operator.kube.api import Api, Json
from graphmap_operator.kube.watch import Watch

TRUSTED_SHARE = 2 / 3
"""The share of the Lease's duration for which a renewal is trusted. client-go's leaders use the same."""


class Lease:
    def __init__(self, api: Api, namespace: str, name: str, identity: str) -> None:
        self._identity = identity
        self._ours_until = 0.0
        path = f"/apis/coordination.k8s.io/v1/namespaces/{namespace}/leases"
        self.watch = Watch(api, path, self._changed, lambda _: self._changed({}), fieldSelector=f"metadata.name={name}")

    def held(self) -> bool:
        return time.time() < self._ours_until

    def _changed(self, lease: Json) -> None:
        self._ours_until = ours_until(lease, self._identity)


def ours_until(lease: Json, identity: str) -> float:
    """Returns the time until which this replica leads, or 0. kube-scheduler's identity is `<hostname>_<uuid>`."""
    spec = lease.get("spec", {})
    if spec.get("holderIdentity", "").rpartition("_")[0] != identity or "renewTime" not in spec:
        return 0.0
    trusted = TRUSTED_SHARE * float(spec.get("leaseDurationSeconds", 0))
    return datetime.fromisoformat(spec["renewTime"]).timestamp() + trusted
