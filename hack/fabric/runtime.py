"""Simulates the container runtime and the CNI: each pod that starts gets a network namespace on its node."""

from hack.api import Object
from hack.control_plane import ControlPlane
from hack.fabric.network import Fabric, Pod


def run_pods(cluster: ControlPlane, fabric: Fabric) -> dict[str, Pod]:
    """Give each pod that starts a place in the fabric. The returned dict always has the latest pod of each name."""
    by_name: dict[str, Pod] = {}
    by_uid: dict[str, Pod] = {}

    def addresses_of(pod: Object) -> list[str]:
        node, metadata = pod["spec"]["nodeName"], pod["metadata"]
        if pod["spec"].get("hostNetwork"):
            return [fabric.node_address(node)]
        if metadata["uid"] not in by_uid:
            by_name[metadata["name"]] = by_uid[metadata["uid"]] = fabric.add_pod(node)
        return list(by_uid[metadata["uid"]].addresses.values())

    cluster.kubelet.addresses_of = addresses_of
    return by_name
