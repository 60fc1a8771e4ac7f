"""Two real nodes with dual-stack Flannel, under two leaves and two spines that know only the nodes' addresses.

Flannel's own CNI plugin only passes a node's subnets on to the reference plugins `bridge` and `host-local`. Here those
are configured directly, with the same settings.
"""

import json
from collections.abc import Mapping

from hack.api import Object
from hack.fabric.namespace import Namespace
from hack.fabric.network import Fabric, leaf_spine
from hack.fabric.overlay import Underlay
from hack.nodes.cluster import NODES, RealCluster

_NETWORKS = {"Network": "198.18.128.0/18", "IPv6Network": "2001:db8:100::/48"}
_MTU = 1430


class FlannelCluster(RealCluster):
    @staticmethod
    def new_fabric() -> Fabric:
        return Underlay(leaf_spine(leaves=2, spines=2, nodes_per_leaf=1, node_bandwidth=100e9, uplink=10e9), False)

    def _connect_pods(self, name: str, network: Namespace) -> tuple[str, Object]:
        number, address = self.fabric.nodes.index(name) + 1, self.fabric.node_address(name)
        subnets = [f"198.18.{128 + number}.0/24", f"2001:db8:100:{number}::/64"]
        # Flannel patches a node's annotations, which fails if there are none.
        metadata = {"name": name, "annotations": {"example.com/cni": "flannel"}}
        self.api.create("nodes", {"metadata": metadata, "spec": {"podCIDR": subnets[0], "podCIDRs": subnets}})
        network.ip(f"route add {address} via {NODES[name]}")
        settings = {**_NETWORKS, "EnableIPv6": True, "EnableNFTables": True, "Backend": {"Type": "vxlan"}}
        (self.folder / name / "flannel.json").write_text(json.dumps(settings))
        addresses = {
            "type": "host-local",
            "ranges": [[{"subnet": subnet}] for subnet in subnets],
            "routes": [{"dst": each} for each in _NETWORKS.values()],
        }
        return address, {
            "type": "bridge",
            "isDefaultGateway": True,
            "hairpinMode": True,
            "mtu": _MTU,
            "ipam": addresses,
        }

    def _is_ready(self, conditions: Mapping[str, str]) -> bool:
        return super()._is_ready(conditions) and conditions["NetworkUnavailable"] == "False"
