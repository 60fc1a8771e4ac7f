"""A cluster's worth of traffic for `refresh`: 2,000 Deployments in 100 namespaces, and 100,000 series between them."""

import json
import random
import time
from pathlib import Path

from graphmap.measured.sources import known_sources
from hack.api import Object
from hack.control_plane import ControlPlane
from hack.manifests import deployment, pod
from hack.process import free_port, http_get
from hack.programs import program, run

NAMESPACES, SERVICES, REPLICAS = [f"app-{number}" for number in range(100)], [f"s{number}" for number in range(20)], 5
NEAR_PEERS, FAR_PEERS = 10, 40
"""How many Deployments each Deployment sends to, in its own namespace and in others."""
_AGENT = known_sources()["agent"].queries[0]
QUERY = _AGENT.model_copy(update={"query": _AGENT.query.replace("$window", "1h")})
"""The agent's query with a fixed range, so that the recording serves however long a benchmark takes."""


def add_deployments(cluster: ControlPlane, nodes: list[str], scheduler: str) -> None:
    """Add the Deployments, with pods that already run on random nodes."""
    chance = random.Random(0)
    for namespace in map(cluster.add_namespace, NAMESPACES):
        deployments = (deployment(name, REPLICAS, schedulerName=scheduler) for name in SERVICES)
        cluster.api.create_all("deployments", deployments, namespace)
        pods: list[Object] = []
        for name in SERVICES * REPLICAS:
            item = pod(f"pod-{len(pods)}", nodeName=chance.choice(nodes), schedulerName=scheduler)
            owner = {"apiVersion": "apps/v1", "kind": "ReplicaSet", "name": f"{name}-5d4f8", "uid": name}
            item["metadata"]["labels"] = {"app": name, "pod-template-hash": "5d4f8"}
            item["metadata"]["ownerReferences"] = [owner | {"controller": True}]
            pods.append(item)
        cluster.api.create_all("pods", pods, namespace)


def _record(folder: Path) -> Path:
    """Five minutes of the agent's counters, as Prometheus stores them."""
    chance, now = random.Random(0), int(time.time())
    with (folder / "samples").open("w") as file:
        for namespace in NAMESPACES:
            far = [(other, name) for other in NAMESPACES if other != namespace for name in SERVICES]
            for sender in SERVICES:
                near = [(namespace, name) for name in chance.sample(SERVICES, NEAR_PEERS)]
                for place, receiver in near + chance.sample(far, FAR_PEERS):
                    names = namespace, "Deployment", sender, place, "Deployment", receiver
                    labels = ",".join(f'{label}="{name}"' for label, name in zip(QUERY.labels, names, strict=True))
                    rate = chance.lognormvariate(12, 1)
                    for at in range(0, 300, 60):
                        file.write(f"graphmap_agent_sent_bytes_total{{{labels}}} {rate * at:.0f} {now - 300 + at}\n")
        file.write("# EOF\n")
    run(program("promtool"), "tsdb", "create-blocks-from", "openmetrics", folder / "samples", folder / "recording")
    return folder / "recording"


def start_prometheus(cluster: ControlPlane) -> int:
    """Start a Prometheus on recorded counters, and return its port."""
    port, config, data = free_port(), cluster.folder / "prometheus.yaml", _record(cluster.folder)
    config.write_text("{}")
    flags = f"--config.file={config}", f"--storage.tsdb.path={data}", f"--web.listen-address=127.0.0.1:{port}"
    process = cluster.process("prometheus", [program("prometheus"), *flags])
    process.start().wait_until(lambda: http_get(port, "/-/ready"))
    return port


def write_source(folder: Path) -> Path:
    (path := folder / "source.json").write_text(json.dumps({"queries": [QUERY.model_dump(by_alias=True)]}))
    return path
