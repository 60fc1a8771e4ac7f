"""Running the command in this process, and small manifests for it."""

import io
import json
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

import pytest

from graphmap_operator.main import main


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def rows(self):
        """The output's lines, each with single spaces between its words."""
        return [" ".join(line.split()) for line in self.out.splitlines()]


def graphmap(*arguments):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as err, pytest.raises(SystemExit) as end:
        main([str(argument) for argument in arguments])
    return Result(end.value.code, out.getvalue(), err.getvalue())


def save(folder, *objects):
    (path := folder / "input.json").write_text("\n".join(map(json.dumps, objects)))
    return path


def node(name, cpu=4, **labels):
    metadata = {"name": name, "labels": {"name": name, **labels}}
    return {
        "apiVersion": "v1",
        "kind": "Node",
        "metadata": metadata,
        "status": {"allocatable": {"cpu": cpu, "pods": 110}},
    }


def ours(kind, metadata, spec):
    return {"apiVersion": "graphmap.io/v1alpha1", "kind": kind, "metadata": metadata, "spec": spec}


def substrate(**spec):
    return ours("Substrate", {"name": "default"}, spec)


def racks():
    """Two racks of two nodes."""
    nodes = [node(f"{rack}{number}", rack=rack) for rack in "ab" for number in (1, 2)]
    return [*nodes, substrate(nodeBandwidth="10G", tiers=[{"label": "rack", "uplink": "5G"}])]


def leaf_spine(routing):
    """Nodes a1 and b1, each under its own leaf, and two spines."""
    pairs = ["a1 la", "b1 lb", "la s1", "la s2", "lb s1", "lb s2"]
    links = [{"between": pair.split(), "bandwidth": "10G"} for pair in pairs]
    switches = [{"name": name} for name in ("la", "lb", "s1", "s2")]
    return [node("a1"), node("b1"), substrate(switches=switches, links=links, routing=routing)]


def pair(name, bandwidth="1G", cpu=1, on=(), arrival="0s", **spec):
    """Two pods that talk, each tied to a node if `on` names two."""
    components = [{"name": part, "requests": {"cpu": cpu}} for part in ("left", "right")]
    for component, host in zip(components, on, strict=False):
        component["nodeSelector"] = {"name": host}
    traffic = [{"from": "left", "to": "right", "bandwidth": bandwidth}]
    metadata = {"name": name, "annotations": {"graphmap.io/arrival": arrival}}
    return ours("WorkloadGraph", metadata, {"components": components, "traffic": traffic, **spec})


def placement_of_pair(bandwidth):
    """What the operator stores for a `pair` on a1 and b1. The bandwidth is in bits per second."""
    return {
        "version": 1,
        "oracle": "search",
        "guarantee": "heuristic",
        "generation": 1,
        "placedAt": "2026-01-01T00:00:00Z",
        "pods": {"left-0": "a1", "right-0": "b1"},
        "components": [{"name": name, "replicas": 1, "requests": {"cpu": 1}} for name in ("left", "right")],
        "traffic": [{"from": "left", "to": "right", "pattern": "AllToAll", "bandwidth": bandwidth}],
    }


def pod(name, node, cpu=1, labels=None, **spec):
    containers = [{"name": "main", "image": "none", "resources": {"requests": {"cpu": cpu}}}]
    spec = {"nodeName": node, "schedulerName": "graphmap", "containers": containers, **spec}
    return {"apiVersion": "v1", "kind": "Pod", "metadata": {"name": name, "labels": labels or {}}, "spec": spec}
