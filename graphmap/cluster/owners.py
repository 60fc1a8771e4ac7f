"""The workload that a pod belongs to, as far as the pod itself shows it. Measured traffic is by these."""

from functools import lru_cache
from typing import NamedTuple

from graphmap.cluster.selectors import Json

TEMPLATE_HASH = "pod-template-hash"
_HASH_LABELS = {"Rollout": "rollouts-pod-template-hash", "Deployment": TEMPLATE_HASH}
"""The kinds that make ReplicaSets, each with the label whose value ends their names. A Rollout is Argo's."""


class Owner(NamedTuple):
    namespace: str
    kind: str
    """Empty if a source of traffic does not say."""
    name: str

    def __str__(self) -> str:
        return f"{self.kind} {self.namespace}/{self.name}".lstrip()


_shared = lru_cache(maxsize=4096)(Owner)


def owner_of(metadata: Json) -> Owner:
    """A pod's controller, or the Deployment or Rollout of its ReplicaSet. A pod that has none is its own owner."""
    namespace = str(metadata.get("namespace") or "default")
    if not (controller := controller_of(metadata)):
        return Owner(namespace, "Pod", str(metadata.get("name", "")))
    kind, name = str(controller.get("kind")), str(controller.get("name"))
    for maker, label in _HASH_LABELS.items() if kind == "ReplicaSet" else ():
        if name.endswith(suffix := f"-{(metadata.get('labels') or {}).get(label)}"):
            return _shared(namespace, maker, name.removesuffix(suffix))
    return _shared(namespace, kind, name)


def controller_of(metadata: Json) -> Json:
    """Returns the reference to an object's controller, or an empty one."""
    references = metadata.get("ownerReferences")
    owners = [each for each in references if isinstance(each, dict)] if isinstance(references, list) else []
    return next((owner for owner in owners if owner.get("controller")), {})
