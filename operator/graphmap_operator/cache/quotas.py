"""ResourceQuotas, and what a pod counts against them."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from graphmap.cluster.requests import pod_requests
from graphmap.cluster.selectors import Json, Requirement, Selector, matches
from graphmap.spec.quantities import quantity_value
from graphmap.units import format_amount

Limit = tuple[str, str]
"""A quota's name, and one of the resources that it limits."""
Amounts = dict[Limit, float]
TOLERANCE = 1e-6
_LIMITED = ("cpu", "memory", "ephemeral-storage")
"""The resources whose limits a quota counts. An extended resource counts only under `requests.`."""


class Charge(NamedTuple):
    """What quotas read of a pod, besides its requests. The default is that of a pod which nobody has seen yet."""

    limits: tuple[tuple[str, float], ...] = ()
    scopes: tuple[tuple[str, str], ...] = ()


class Quota(NamedTuple):
    name: str
    scopes: Selector
    free: Mapping[str, float]
    """By resource: the hard limit minus what is used."""
    overdrawn: frozenset[str] = frozenset()
    """The resources whose use is above the hard limit, as after the limit was lowered."""


def read_charge(spec: Json, requests: Mapping[str, float]) -> Charge:
    def limits_only(holder: Json) -> Json:
        return {**holder, "resources": {"limits": (holder.get("resources") or {}).get("limits")}}

    containers = {kind: list(map(limits_only, spec.get(kind) or ())) for kind in ("containers", "initContainers")}
    limits = pod_requests({**limits_only(spec), **containers}, {})
    scopes = {
        "Terminating" if "activeDeadlineSeconds" in spec else "NotTerminating": "",
        "NotBestEffort" if "cpu" in requests or "memory" in requests else "BestEffort": "",
        **({"PriorityClass": spec["priorityClassName"]} if spec.get("priorityClassName") else {}),
    }
    return _shared(Charge(tuple(limits.items()), tuple(scopes.items())))


@lru_cache(maxsize=4096)
def _shared(charge: Charge) -> Charge:
    return charge


def read_quota(item: Json) -> Quota:
    """Reads a ResourceQuota. The limits come from its status, because admission enforces those and not the spec."""
    spec, status = item.get("spec") or {}, item.get("status") or {}
    scopes = [Requirement(name, "Exists") for name in spec.get("scopes") or ()]
    for each in (spec.get("scopeSelector") or {}).get("matchExpressions") or ():
        scopes.append(Requirement(each["scopeName"], each["operator"], tuple(each.get("values") or ())))
    hard, used = status.get("hard") or {}, status.get("used") or {}
    left = {name: quantity_value(hard[name]) - quantity_value(used.get(name, 0)) for name in hard}
    free = {name: max(amount, 0.0) for name, amount in left.items()}
    overdrawn = frozenset(name for name, amount in left.items() if amount < -TOLERANCE)
    return Quota(item["metadata"]["name"], tuple(scopes), free, overdrawn)


def charged(quotas: Iterable[Quota], requests: Mapping[str, float], charge: Charge, count: int = 1) -> Amounts:
    """Returns what `count` such pods count against each limit. A pod's limits are at least its requests."""
    limits = {**requests, **dict(charge.limits)}
    uses = {"count/pods": 1.0} | {name: amount for name, amount in requests.items() if "/" not in name}
    uses |= {f"requests.{name}": amount for name, amount in requests.items() if name != "pods"}
    uses |= {f"limits.{name}": amount for name, amount in limits.items() if name in _LIMITED}
    applying = (
        each for each in quotas if not each.scopes or (charge.scopes and matches(each.scopes, dict(charge.scopes)))
    )
    return {(quota.name, name): uses[name] * count for quota in applying for name in quota.free if name in uses}


def free_of(quotas: Iterable[Quota], taken: Amounts) -> Amounts:
    return {(q.name, name): free - taken.get((q.name, name), 0.0) for q in quotas for name, free in q.free.items()}


def exceeded(needed: Amounts, free: Amounts) -> list[Limit]:
    return [limit for limit, amount in needed.items() if amount > max(free.get(limit, amount), 0.0) + TOLERANCE]


def describe(limit: Limit, pods: int, needed: Amounts, free: Amounts) -> str:
    quota, resource = limit
    need, have = (
        format_amount(resource.removeprefix("requests.").removeprefix("limits."), max(each[limit], 0))
        for each in (needed, free)
    )
    return f"{pods:,} missing pod(s) would need {need} {resource}, and ResourceQuota {quota} has {have} left"
