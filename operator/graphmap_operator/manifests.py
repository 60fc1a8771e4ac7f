"""The objects that run a graph's templates: a StatefulSet or an indexed Job for each, and one headless Service.

Kubernetes' own controllers make the pods, so admission, quotas and Pod Security apply to them as to a Deployment's.
The Service's name has a suffix so that a graph cannot claim a name that other pods look up.
"""

import hashlib
import re
from enum import Enum, auto
from typing import NamedTuple

import orjson

from graphmap.spec.names import API_VERSION, COMPONENT_LABEL, SCHEDULER_NAME, WORKLOAD_LABEL
from graphmap.spec.workload import Component, WorkloadGraphSpec
from graphmap_operator.kube.api import Json
from graphmap_operator.names import DIGEST_ANNOTATION, MANAGED_BY

LONGEST_NAME = 52
"""The longest name of a child. A StatefulSet's name and an 11-character revision must fit in a label's value."""
BACKOFF_LIMIT = 6
"""The failed pods that a Job may retry. This is Kubernetes' default."""
_IGNORE_DISRUPTIONS: Json = {
    "podFailurePolicy": {"rules": [{"action": "Ignore", "onPodConditions": [{"type": "DisruptionTarget"}]}]}
}


class ChildKind(NamedTuple):
    name: str
    prefix: str
    plural: str
    size: str
    """The field that says how many pods exist at once."""
    counts: tuple[str, ...]
    editable: tuple[str, ...]


SERVICE = ChildKind("Service", "/api/v1", "services", "", (), ())
STATEFUL_SET = ChildKind(
    "StatefulSet", "/apis/apps/v1", "statefulsets", "replicas", ("replicas",), ("replicas", "template")
)
JOB = ChildKind(
    "Job", "/apis/batch/v1", "jobs", "parallelism", ("completions", "parallelism"), ("completions", "parallelism")
)
KINDS = (SERVICE, STATEFUL_SET, JOB)


class Demand(Enum):
    """Which pods a graph's templates should have."""

    ALL = auto()
    MORE = auto()
    """While an edit waits for room: its new pods are created, and the existing pods are left as they are."""
    NONE = auto()
    """No pods, because another graph needs the quota."""


def manifests(
    name: str, uid: str, spec: WorkloadGraphSpec, demand: Demand = Demand.ALL
) -> dict[tuple[ChildKind, str], Json]:
    """Returns the objects that run the graph's templates, by kind and name."""
    service = object_name(name, "pods")
    specs = {
        (runner_of(component), object_name(name, component.name)): _runner_spec(name, component, service)
        for component in spec.components
        if component.template
    }
    if demand is Demand.NONE:
        specs = {(kind, child): body | {kind.size: 0} for (kind, child), body in specs.items()}
    if specs:
        headless = {"clusterIP": "None", "selector": {WORKLOAD_LABEL: name}, "publishNotReadyAddresses": True}
        specs = {(SERVICE, service): headless, **specs}
    owner = {"apiVersion": API_VERSION, "kind": "WorkloadGraph", "name": name, "uid": uid, "controller": True}
    return {
        (kind, child): {
            "metadata": {
                "name": child,
                "labels": {MANAGED_BY: SCHEDULER_NAME, **_labels_of(name, body)},
                "annotations": {DIGEST_ANNOTATION: digest_of(body)},
                "ownerReferences": [owner],
            },
            "spec": _ignoring_evictions(body) if kind is JOB else body,
        }
        for (kind, child), body in specs.items()
    }


def runner_of(component: Component) -> ChildKind:
    assert component.template is not None
    return JOB if component.template["spec"].get("restartPolicy") in ("Never", "OnFailure") else STATEFUL_SET


def object_name(graph: str, suffix: str) -> str:
    """`<graph>-<suffix>`, or where that is too long or no DNS label, a part of it and a hash of it."""
    name = f"{graph}-{suffix}"
    if len(name) <= LONGEST_NAME and re.fullmatch("[a-z][-a-z0-9]*", name):
        return name
    readable = re.sub("^(?=[0-9])", "g", name.replace(".", "-"))[: LONGEST_NAME - 9]
    return f"{readable}-{digest_of([graph, suffix])[:8]}"


def _runner_spec(graph: str, component: Component, service: str) -> Json:
    assert component.template is not None
    given: Json = dict(component.template.get("metadata", {}))
    selector = {WORKLOAD_LABEL: graph, COMPONENT_LABEL: component.name}
    metadata = {"labels": given.get("labels", {}) | selector, "annotations": given.get("annotations", {})}
    pod: Json = {**component.template["spec"], "schedulerName": SCHEDULER_NAME, "subdomain": service}
    template = {"metadata": metadata, "spec": pod}
    if runner_of(component) is STATEFUL_SET:
        return {
            "replicas": component.replicas,
            "serviceName": service,
            "podManagementPolicy": "Parallel",
            "selector": {"matchLabels": selector},
            "template": template,
        }
    job = {"completionMode": "Indexed", "completions": component.replicas, "parallelism": component.replicas}
    return job | (_IGNORE_DISRUPTIONS if pod["restartPolicy"] == "Never" else {}) | {"template": template}


def _ignoring_evictions(job: Json) -> Json:
    """Returns the Job's spec with the fields that keep evictions from counting as failures.

    They are not in the digest. A Job of release 0.1.0 cannot be given them, and so must still count as current.
    Only under `Never` can a Job tell an eviction from a failure. With a limit for each index, the delay before a
    replacement also grows by index. Otherwise eight evictions would put it off for ten minutes.
    """
    template = job["template"]
    return job | {
        "backoffLimit": BACKOFF_LIMIT,
        "backoffLimitPerIndex": BACKOFF_LIMIT,
        **_IGNORE_DISRUPTIONS,
        "template": template | {"spec": template["spec"] | {"restartPolicy": "Never"}},
    }


def _labels_of(graph: str, body: Json) -> dict[str, str]:
    pod_labels = body.get("template", {}).get("metadata", {}).get("labels", {})
    return {WORKLOAD_LABEL: graph} | {label: pod_labels[label] for label in (COMPONENT_LABEL,) if label in pod_labels}


def digest_of(value: object) -> str:
    return hashlib.sha256(orjson.dumps(value, option=orjson.OPT_SORT_KEYS)).hexdigest()[:16]
