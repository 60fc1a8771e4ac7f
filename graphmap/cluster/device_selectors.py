"""Whether a device belongs to a DeviceClass, by the class's CEL expressions."""

from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from graphmap.cluster.selectors import Json

if TYPE_CHECKING:
    import celpy


Entries = tuple[tuple[str, str, str | int | bool | None], ...]
"""Each entry's domain, name and value. None stands for a value that is there, but with which nothing can be decided."""


class Device(NamedTuple):
    driver: str
    attributes: Entries
    capacity: Entries
    shared: bool


def read_device(driver: str, device: Json) -> Device:
    def entries(field: str) -> Entries:
        named = ((*name.rpartition("/")[::2], typed) for name, typed in (device.get(field) or {}).items())
        return tuple(
            (domain or driver, name, next((typed[kind] for kind in ("string", "int", "bool") if kind in typed), None))
            for domain, name, typed in named
        )

    return Device(driver, entries("attributes"), entries("capacity"), bool(device.get("allowMultipleAllocations")))


def may_match(expression: str, device: Device) -> bool:
    """Whether the CEL expression selects the device, or cannot be decided without a function such as `quantity`.

    The values that the expression does not name, such as serial numbers, are dropped. So most calls hit the cache.
    """
    named = tuple((domain, name, value if name in expression else None) for domain, name, value in device.attributes)
    return _evaluate(expression, device._replace(attributes=named))


def _by_domain(entries: Entries) -> dict[str, dict[str, Any]]:
    """An empty map stands for an unknown value. `has` and `in` find it, and any comparison with it is an error."""
    found: dict[str, dict[str, Any]] = {}
    for domain, name, value in entries:
        found.setdefault(domain, {})[name] = {} if value is None else value
    return found


@lru_cache(maxsize=65_536)
def _evaluate(expression: str, device: Device) -> bool:
    # These take a second to load, and most clusters never need them.
    from celpy.adapter import json_to_cel
    from celpy.celparser import CELParseError
    from celpy.evaluation import CELEvalError

    fields: dict[str, Any] = {"attributes": _by_domain(device.attributes), "capacity": _by_domain(device.capacity)}
    fields |= {"driver": device.driver, "allowMultipleAllocations": device.shared}
    try:
        return bool(_program(expression).evaluate({"device": json_to_cel(fields)}))
    except (CELEvalError, CELParseError):
        return True


@lru_cache(maxsize=256)
def _program(expression: str) -> "celpy.Runner":
    import celpy

    environment = celpy.Environment()
    return environment.program(environment.compile(expression))
