"""Reads the keys of the JSON that the commands print, and their exit statuses."""

import json
import os
import subprocess
from collections.abc import Iterator

from hack import manifests
from hack.api import Object
from hack.control_plane import ControlPlane
from hack.fabric.network import Fabric
from hack.programs import GRAPHMAP, CommandFailed
from hack.release import scenario
from hack.release.interface import Facts, Section

_PAIR = [{"from": "w", "to": "w", "bandwidth": "1G"}]
_MAPS = ("plan.workloads[].pods", "assess.links[].workloads")
"""The objects whose keys are names from the input."""


def json_keys(cluster: ControlPlane) -> Section:
    """The cluster must have the CRDs, and hold no workloads."""
    return _plan(cluster) | _assess(cluster)


def _plan(cluster: ControlPlane) -> Section:
    """This run gives every optional key."""
    fabric = Fabric(scenario.LINKS)
    in_part = {"name": "w", "replicas": 9, "minReplicas": 1, "maxPerNode": 1}
    components = [{"name": "w", "replicas": 2, "maxPerNode": 1}]
    files = [
        *fabric.node_manifests(),
        fabric.substrate(routing="Pinned"),
        manifests.workload_graph("fits", components=components, traffic=_PAIR, oracle="tree"),  # `tree` adds a note.
        manifests.workload_graph("too-big", components=[{"name": "w", "requests": {"cpu": "1000"}}]),
        manifests.workload_graph("in-part", components=[in_part]),
    ]
    keys, status = _run(cluster, files, "plan", "--cluster", "--offline")
    return keys | {"plan exit status": {"notAllPlaced": status}}


def _assess(cluster: ControlPlane) -> Section:
    """Two pods that talk are under different leaves, so there is a move."""
    fabric = Fabric(scenario.LINKS)
    components = [{"name": "w", "replicas": 2, "selector": {"matchLabels": {"app": "web"}}}]
    graph = manifests.workload_graph("web", components=components, traffic=_PAIR)
    files = [*fabric.node_manifests(), fabric.substrate(), graph]
    owner = {"apiVersion": "apps/v1", "kind": "ReplicaSet", "name": "web", "controller": True}
    for node in ("node-0", "node-7"):
        pod = manifests.pod(f"web-{node}", nodeName=node) | {"status": {"phase": "Running"}}
        pod["metadata"] |= {"labels": {"app": "web"}, "ownerReferences": [owner]}
        files.append(pod)
    keys, status = _run(cluster, files, "assess")
    return keys | {"assess exit status": {"assessed": status}}


def _run(cluster: ControlPlane, files: list[Object], command: str, *flags: str) -> tuple[Section, int]:
    """The keys of the command's JSON, and its exit status."""
    words = [GRAPHMAP, command, *flags, "--output=json", "-"]
    environment = os.environ | {"KUBECONFIG": str(cluster.kubeconfig)}
    done = subprocess.run(words, input=json.dumps(files), env=environment, capture_output=True, text=True)
    if not done.stdout:
        raise CommandFailed(done.stderr)
    return dict(_keys(command, json.loads(done.stdout))), done.returncode


def _keys(name: str, value: object) -> Iterator[tuple[str, Facts]]:
    kinds = {dict: "object", list: "array", str: "string", bool: "boolean", int: "number", float: "number"}
    yield name, {"json": kinds.get(type(value), "null")}
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _keys(f"{name}.{'*' if name in _MAPS else key}", inner)
    elif isinstance(value, list):
        for inner in value:
            yield from _keys(f"{name}[]", inner)
