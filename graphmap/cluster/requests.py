"""What a pod takes from its node. It follows `PodRequests` in k8s.io/component-helpers, as kube-scheduler calls it."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from graphmap.cluster.selectors import Json
from graphmap.spec.quantities import quantity_value

Amounts = dict[str, float]
K = TypeVar("K")


def pod_requests(spec: Json, status: Json) -> Amounts:
    """Returns a pod's requests: those of its containers together or of the pod as a whole, plus its overhead.

    During a resize, a request is the largest of what is wanted, allocated and in force. What is wanted does not
    count once the kubelet has found it infeasible.

    Limits stand in for missing requests. The API server does that for a Pod, but not for a template.
    """
    infeasible = _is_resize_infeasible(status)
    wanted = _over_containers(spec, _wanted)
    requests = _largest([{} if infeasible else wanted, *_granted(spec, status, infeasible)])
    if whole := _wanted_as_a_whole(spec, wanted):
        if status.get("resources") is not None:
            granted = _amounts(status.get("allocatedResources")), _in_force(status)
            whole = _largest([{} if infeasible else whole, *granted])
        requests |= _pod_level(whole)
    return total([requests, _amounts(spec.get("overhead"))]) | {"pods": 1.0}


def is_sidecar(init_container: Json) -> bool:
    return init_container.get("restartPolicy") == "Always"


def _is_resize_infeasible(status: Json) -> bool:
    conditions = status.get("conditions") or ()
    return any(each.get("type") == "PodResizePending" and each.get("reason") == "Infeasible" for each in conditions)


def _over_containers(spec: Json, amounts_of: Callable[[Json], Amounts]) -> Amounts:
    """The larger of what the pod needs while it starts and while it runs."""
    sidecars: Amounts = {}
    starting: Amounts = {}
    for container in spec.get("initContainers") or ():
        with_sidecars = total([sidecars, amounts_of(container)])
        starting = _largest([starting, with_sidecars])
        if is_sidecar(container):
            sidecars = with_sidecars
    return _largest([starting, total([sidecars, *map(amounts_of, spec.get("containers") or ())])])


def _granted(spec: Json, status: Json, infeasible: bool) -> list[Amounts]:
    """What the kubelet has allocated, and what is in force. It reports them for the pod, or for each container."""
    if status.get("allocatedResources") and (total_in_force := _in_force(status)):
        return [_amounts(status["allocatedResources"]), total_in_force]
    statuses = [*(status.get("containerStatuses") or ()), *(status.get("initContainerStatuses") or ())]
    by_name = {each.get("name"): each for each in statuses}

    def allocated(container: Json) -> Amounts:
        reported = by_name.get(container.get("name"), {}).get("allocatedResources")
        return _amounts(reported) if reported or infeasible else _wanted(container)

    def in_force(container: Json) -> Amounts:
        return _in_force(by_name.get(container.get("name"), {})) or allocated(container)

    return [_over_containers(spec, allocated), _over_containers(spec, in_force)] if statuses else []


def _wanted(container: Json) -> Amounts:
    resources = container.get("resources") or {}
    return _amounts(resources.get("limits")) | _amounts(resources.get("requests"))


def _wanted_as_a_whole(spec: Json, containers: Amounts) -> Amounts:
    """Returns the pod-level requests. A limit on cpu or memory stands in only if no container requests that."""
    resources = spec.get("resources") or {}
    limits = _amounts(resources.get("limits"))
    implied = {name: containers[name] for name in ("cpu", "memory") if name in limits and name in containers}
    return _pod_level(limits | implied | _amounts(resources.get("requests")))


def _pod_level(amounts: Amounts) -> Amounts:
    """The resources that a pod can request as a whole."""
    return {name: amounts[name] for name in amounts if name in ("cpu", "memory") or name.startswith("hugepages-")}


def _in_force(status: Json) -> Amounts:
    return _amounts((status.get("resources") or {}).get("requests"))


def _amounts(quantities: Json | None) -> Amounts:
    return {resource: quantity_value(amount) for resource, amount in quantities.items()} if quantities else {}


def total(parts: Iterable[dict[K, float]]) -> dict[K, float]:
    """Adds up the amounts that have the same key."""
    summed: dict[K, float] = {}
    for part in parts:
        for key, amount in part.items():
            summed[key] = summed.get(key, 0.0) + amount
    return summed


def _largest(parts: Iterable[Amounts]) -> Amounts:
    largest: Amounts = {}
    for part in parts:
        for resource, amount in part.items():
            largest[resource] = max(largest.get(resource, 0.0), amount)
    return largest
