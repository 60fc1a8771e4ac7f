"""What a pod takes from its node, by the rule of kube-scheduler and the kubelet."""

from collections.abc import Iterable

from graphmap.cluster.selectors import Json
from graphmap.spec.quantities import quantity_value

Amounts = dict[str, float]


def pod_requests(spec: Json, status: Json) -> Amounts:
    """Per resource, the larger of what the pod needs while it starts and while it runs, plus its overhead.

    Limits stand in for missing requests. The API server does that for a Pod, but not for a template.
    """
    statuses = [*(status.get("containerStatuses") or ()), *(status.get("initContainerStatuses") or ())]
    by_name = {each.get("name"): each for each in statuses}
    sidecars: Amounts = {}
    starting: Amounts = {}
    for container in spec.get("initContainers") or ():
        with_sidecars = _sum([sidecars, _container_requests(container, by_name)])
        starting = _largest([starting, with_sidecars])
        if is_sidecar(container):
            sidecars = with_sidecars
    running = _sum([sidecars, *(_container_requests(each, by_name) for each in spec.get("containers") or ())])
    requests = _largest([starting, running])

    whole_pod = spec.get("resources") or {}
    requests = _amounts(whole_pod.get("limits")) | requests | _amounts(whole_pod.get("requests"))
    return _sum([requests, _amounts(spec.get("overhead"))]) | {"pods": 1.0}


def is_sidecar(init_container: Json) -> bool:
    return init_container.get("restartPolicy") == "Always"


def _container_requests(container: Json, statuses: Json) -> Amounts:
    """While a container is being resized, it counts as the largest of its old and new sizes."""
    resources, status = container.get("resources") or {}, statuses.get(container.get("name", "")) or {}
    wanted = _amounts(resources.get("limits")) | _amounts(resources.get("requests"))
    actual = (status.get("resources") or {}).get("requests")
    return _largest([wanted, _amounts(status.get("allocatedResources")), _amounts(actual)])


def _amounts(quantities: Json | None) -> Amounts:
    return {resource: quantity_value(amount) for resource, amount in quantities.items()} if quantities else {}


def _sum(parts: Iterable[Amounts]) -> Amounts:
    total: Amounts = {}
    for part in parts:
        for resource, amount in part.items():
            total[resource] = total.get(resource, 0.0) + amount
    return total


def _largest(parts: Iterable[Amounts]) -> Amounts:
    largest: Amounts = {}
    for part in parts:
        for resource, amount in part.items():
            largest[resource] = max(largest.get(resource, 0.0), amount)
    return largest
