"""Objects as the API serves them, and their records."""

from graphmap.cluster.nodes import read_node
from graphmap.cluster.pods import read_pod
from graphmap.cluster.workloads import Graph
from graphmap.spec.workload import WorkloadGraphSpec


def node(name, labels=None, spec=None, **status):
    status = {"allocatable": {"cpu": "8", "pods": "110"}, **status}
    return read_node({"metadata": {"name": name, "labels": labels}, "spec": spec, "status": status})


def container(name="main", **resources):
    return {"name": name, "resources": resources}


def pod(name="pod", labels=None, namespace="default", status=None, **spec):
    spec = {"containers": [container()], "schedulerName": "graphmap", **spec}
    return read_pod(
        {"metadata": {"name": name, "namespace": namespace, "labels": labels}, "spec": spec, "status": status}
    )


def member(name, component, labels=None, **spec):
    return pod(name, {"graphmap.io/workload": "job", "graphmap.io/component": component, **(labels or {})}, **spec)


def graph(*components, traffic=()):
    return Graph("default", "job", WorkloadGraphSpec.parse({"components": list(components), "traffic": list(traffic)}))


def avoiding(labels, **term):
    term = {"topologyKey": "kubernetes.io/hostname", "labelSelector": {"matchLabels": labels}, **term}
    return {"podAntiAffinity": {"requiredDuringSchedulingIgnoredDuringExecution": [term]}}


def listening(port, **fields):
    return [{"name": "main", "ports": [{"containerPort": port, "hostPort": port, **fields}]}]
