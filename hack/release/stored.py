"""Saves a cluster's objects and loads, and restores the objects in another cluster.

Objects are saved as the API server lists them, except for `managedFields`. A server gives a restored object a new uid,
resource version and times of creation and deletion. `restore` replaces each old uid wherever it appears, also in
digests. It checks that nothing else has changed, except for the two fields that differ between versions of Kubernetes.
"""

import hashlib
import json
import re
from collections.abc import Iterator, Sequence

from prometheus_client.parser import text_string_to_metric_families

from hack.api import Api, Object
from hack.process import http_get
from hack.schedulers import Replica

TEMPLATE_OBJECTS = ("services", "statefulsets", "jobs")
CLUSTER_SCOPED = ("nodes", "substrates", "priorityclasses")
RESOURCES = (*CLUSTER_SCOPED, "deployments", "replicasets", "workloadgraphs", *TEMPLATE_OBJECTS, "pods")
LOADS = {
    "graphmap_link_load_bytes_per_second": ("from", "to"),
    "graphmap_link_congestion_ratio": ("from", "to"),
    "graphmap_node_load": ("node", "resource"),
    "graphmap_node_congestion_ratio": ("node", "resource"),
    "graphmap_workload_link_load_bytes_per_second": ("workload", "from", "to"),
    "graphmap_peak_congestion_ratio": ("element",),
}
"""The metrics that show loads, and the labels that tell their series apart."""

_ASSIGNED = ("uid", "resourceVersion", "creationTimestamp", "deletionTimestamp", "managedFields")
_VERSIONED_DEFAULTS = {"statefulsets": "spec.updateStrategy.rollingUpdate.maxUnavailable"}
"""A newer API server fills these in, and 1.34 drops them. GraphMap does not set them."""
_UID = re.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


def save(api: Api, replica: Replica, namespace: str, flags: Sequence[str]) -> Object:
    return {"namespace": namespace, "flags": list(flags), "objects": objects(api, namespace), "loads": loads(replica)}


def objects(api: Api, namespace: str) -> dict[str, list[Object]]:
    found = {resource: api.items(resource, None if resource in CLUSTER_SCOPED else namespace) for resource in RESOURCES}
    found["priorityclasses"] = [
        each for each in found["priorityclasses"] if not each["metadata"]["name"].startswith("system-")
    ]
    for items in found.values():
        for item in items:
            item["metadata"].pop("managedFields", None)
    return found


def loads(replica: Replica) -> dict[str, float]:
    families = text_string_to_metric_families(http_get(replica.metrics_port, "/metrics"))
    return {
        " ".join([sample.name, *(sample.labels[label] for label in LOADS[sample.name])]): sample.value
        for family in families
        for sample in family.samples
        if sample.name in LOADS
    }


def restore(api: Api, saved: Object) -> None:
    """The cluster must have the namespace and no controllers, which would react to a half-restored state."""
    uids: dict[str, str] = {}

    def with_new_uids(item: Object) -> Object:
        return dict(json.loads(_UID.sub(lambda found: uids.get(found[0], found[0]), json.dumps(item))))

    for resource, item in _owners_first(saved["objects"]):
        name, namespace = item["metadata"]["name"], item["metadata"].get("namespace")
        created = _create(api, resource, _without_assigned(with_new_uids(item)))
        uids[item["metadata"]["uid"]] = created["metadata"]["uid"]
        wanted = with_new_uids(item)
        if resource == "pods" and "nodeName" in wanted["spec"]:
            wanted["status"].pop("nominatedNodeName", None)  # 1.34 leaves it on a bound pod. Newer servers refuse it.
        if resource == "workloadgraphs":
            _renew_digests(wanted, item["metadata"]["uid"])
        if "status" in wanted:
            api.patch(f"{resource}/status", name, {"status": wanted["status"]}, namespace)
        if seconds := item["metadata"].get("deletionGracePeriodSeconds"):
            api.delete(resource, name, namespace, gracePeriodSeconds=seconds)
        restored = api.get(resource, name, namespace)
        if changes := list(_changes(resource, _without_assigned(wanted), _without_assigned(restored))):
            raise ValueError("\n".join([f"{resource}/{name} was not restored as it was saved:", *changes]))


def _owners_first(objects: dict[str, list[Object]]) -> list[tuple[str, Object]]:
    """A graph owns the Jobs of its templates, and a Job owns the graph that is inferred from it."""
    listed = [(resource, item) for resource in RESOURCES for item in objects.get(resource, ())]
    owners = {item["metadata"]["uid"]: item["metadata"].get("ownerReferences", ()) for _, item in listed}

    def depth(uid: str) -> int:
        return max((1 + depth(owner["uid"]) for owner in owners[uid]), default=0)

    # A pod's annotation has the uid of its graph, which need not own it.
    return sorted(listed, key=lambda each: (each[0] == "pods", depth(each[1]["metadata"]["uid"])))


def _renew_digests(graph: Object, old_uid: str) -> None:
    """An entry of `status.jobs` has a hash of the graph's uid and a template. This is how 0.2.0 computed it."""
    templates = {each["name"]: each.get("template") for each in graph["spec"]["components"]}

    def digest(uid: str, component: str) -> str:
        text = json.dumps([uid, templates[component]], sort_keys=True, separators=(",", ":"))
        return hashlib.sha256(text.encode()).hexdigest()[:16]

    for job in graph["status"].get("jobs", ()):
        if job["digest"] != digest(old_uid, job["component"]):
            raise ValueError(f"{graph['metadata']['name']} has a digest of an unknown kind: {job}")
        job["digest"] = digest(graph["metadata"]["uid"], job["component"])


def _changes(resource: str, saved: object, restored: object, path: str = "") -> Iterator[str]:
    if isinstance(saved, dict) and isinstance(restored, dict):
        for field in saved | restored:
            yield from _changes(resource, saved.get(field), restored.get(field), f"{path}.{field}".lstrip("."))
    elif saved != restored and path != _VERSIONED_DEFAULTS.get(resource):
        yield f"{path} was {saved!r} and is {restored!r}"


def _create(api: Api, resource: str, item: Object) -> Object:
    metadata, spec = item["metadata"], item.get("spec", {})
    if resource == "jobs":  # The server derives the selector and these labels from the Job's new uid.
        del spec["selector"]
        if "controller-uid" in metadata["labels"]:  # A Job that has no labels gets those of its template.
            del metadata["labels"]
        for label in ("controller-uid", "batch.kubernetes.io/controller-uid"):
            del spec["template"]["metadata"]["labels"][label]
    if resource != "workloadgraphs" or metadata["generation"] == 1:
        return api.create(resource, item)
    # A status refers to the generation, which only edits can raise. The last edit gives the saved spec.
    first, *later = [*(f"{edit}ms" for edit in range(1, metadata["generation"])), spec.get("duration")]
    created = api.create(resource, item | {"spec": spec | {"duration": first}})
    for duration in later:
        api.patch(resource, metadata["name"], {"spec": {"duration": duration}}, metadata["namespace"])
    return created


def _without_assigned(item: Object) -> Object:
    """The items of a list may lack `apiVersion` and `kind`, so those go too unless the resource is a custom one."""
    metadata = {field: value for field, value in item["metadata"].items() if field not in _ASSIGNED}
    implied = () if item.get("apiVersion", "").startswith("graphmap.io/") else ("apiVersion", "kind")
    return {field: value for field, value in item.items() if field not in implied} | {"metadata": metadata}
