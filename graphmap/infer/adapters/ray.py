"""Reads a RayCluster. All its pods start together, or with the autoscaler the head and each `minReplicas`."""

from dataclasses import replace

from graphmap.infer.adapters.common import idle_reason, read_role
from graphmap.infer.kinds import SourceRef
from graphmap.infer.source import Role, SourceLayout, TrafficShape
from graphmap.spec.fields import MAX_INT32, Field
from graphmap.spec.labels import RAY_CLUSTER_NAME, RAY_GROUP, RAY_NODE_TYPE

_AUTOSCALER_RESOURCES = {"requests": {"cpu": "500m", "memory": "512Mi"}}


def read(item: Field, ref: SourceRef) -> SourceLayout:
    spec, labels = item.at("spec"), {RAY_CLUSTER_NAME: ref.name, RAY_NODE_TYPE: "head"}
    head = read_role(ref, "head", _head_template(spec), 1, labels)
    head, scales = replace(head, is_launcher=not head.needs.wants_devices), spec.at("enableInTreeAutoscaling").flag()
    workers = (_workers(group, ref, scales) for group in spec.at("workerGroupSpecs").each())
    return SourceLayout(TrafficShape.ALL_TO_ALL, (head, *workers), idle_reason(item, spec))


def _head_template(spec: Field) -> Field:
    """Returns the head's pod template, with the autoscaler's container if KubeRay will add one."""
    template = spec.at("headGroupSpec", "template")
    if not (template.given and spec.at("enableInTreeAutoscaling").flag()):
        return template
    autoscaler = {"resources": spec.at("autoscalerOptions", "resources").mapping() or _AUTOSCALER_RESOURCES}
    containers = [*(each.value for each in template.at("spec", "containers").each()), autoscaler]
    pod = template.at("spec").mapping() | {"containers": containers}
    return template._replace(value=template.mapping() | {"spec": pod})


def _workers(group: Field, ref: SourceRef, scales: bool) -> Role:
    name, hosts = group.at("groupName").required().text(), group.at("numOfHosts").number(1)
    least, most = group.at("minReplicas").number(0), group.at("maxReplicas").number(MAX_INT32)
    replicas = 0 if group.at("suspend").flag() else min(max(group.at("replicas").number(0), least), most)
    labels = {RAY_CLUSTER_NAME: ref.name, RAY_NODE_TYPE: "worker", RAY_GROUP: name}
    role = read_role(ref, name, group.at("template"), replicas * hosts, labels)
    return replace(role, minimum=min(least, replicas) * hosts) if scales else role
