"""Whether a device belongs to a DeviceClass, by the class's CEL expressions."""

from collections import defaultdict
from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from graphmap.cluster.selectors import Json

if TYPE_CHECKING:
    import celpy


class Device(NamedTuple):
    driver: str
    attributes: tuple[tuple[str, str, str | int | bool], ...]
    """Each attribute's domain, name and value. Versions are left out, as are capacities."""
    shared: bool


def read_device(driver: str, device: Json) -> Device:
    attributes = []
    for qualified, typed in (device.get("attributes") or {}).items():
        domain, _, name = qualified.rpartition("/")
        attributes += [(domain or driver, name, typed[kind]) for kind in ("string", "int", "bool") if kind in typed]
    return Device(driver, tuple(attributes), bool(device.get("allowMultipleAllocations")))


def may_match(expression: str, device: Device) -> bool:
    """Whether the CEL expression selects the device, or cannot be decided without a function such as `quantity`.

    Attributes that the expression does not name, such as serial numbers, are dropped. So most calls hit the cache.
    """
    named = tuple(each for each in device.attributes if each[1] in expression)
    return _evaluate(expression, device._replace(attributes=named))


@lru_cache(maxsize=65_536)
def _evaluate(expression: str, device: Device) -> bool:
    # These take a second to load, and most clusters never need them.
    from celpy.adapter import json_to_cel
    from celpy.celparser import CELParseError
    from celpy.evaluation import CELEvalError

    attributes: dict[str, dict[str, Any]] = defaultdict(dict)
    for domain, name, value in device.attributes:
        attributes[domain][name] = value
    fields = {"driver": device.driver, "attributes": dict(attributes), "allowMultipleAllocations": device.shared}
    try:
        return bool(_program(expression).evaluate({"device": json_to_cel(fields)}))
    except (CELEvalError, CELParseError):
        return True


@lru_cache(maxsize=256)
def _program(expression: str) -> "celpy.Runner":
    import celpy

    environment = celpy.Environment()
    return environment.program(environment.compile(expression))
