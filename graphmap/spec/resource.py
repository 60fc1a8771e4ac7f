"""The parts of dynamic resource allocation's objects that a plan reads, for checking them in files."""

from typing import Annotated, Any, Required

from pydantic import Field, StrictBool, StrictInt
from typing_extensions import TypedDict


class Cel(TypedDict):
    expression: Annotated[str, Field(max_length=10_240)]


class DeviceSelector(TypedDict, total=False):
    cel: Cel


class DeviceClassSpec(TypedDict, total=False):
    selectors: list[DeviceSelector]
    extendedResourceName: str


class DeviceClassFields(TypedDict):
    spec: DeviceClassSpec


class Attribute(TypedDict, total=False):
    string: str
    int: StrictInt
    bool: StrictBool


class DeviceFields(TypedDict, total=False):
    attributes: dict[str, Attribute]


class Pool(TypedDict, total=False):
    name: Required[str]
    generation: StrictInt


class ResourceSliceSpec(TypedDict, total=False):
    driver: Required[str]
    pool: Required[Pool]
    nodeName: str
    devices: list[DeviceFields]


class ResourceSlice(TypedDict):
    spec: ResourceSliceSpec


class ExactRequest(TypedDict, total=False):
    deviceClassName: Required[str]
    count: Annotated[StrictInt, Field(ge=1, le=1_000_000)]


class RequestFields(TypedDict, total=False):
    exactly: ExactRequest


class DeviceClaim(TypedDict, total=False):
    requests: list[RequestFields]


class ResourceClaimSpec(TypedDict, total=False):
    devices: DeviceClaim


class ResourceClaim(TypedDict):
    spec: ResourceClaimSpec


class ResourceClaimTemplate(TypedDict):
    spec: ResourceClaim


SHAPES: dict[str, Any] = {
    "DeviceClass": DeviceClassFields,
    **{shape.__name__: shape for shape in (ResourceSlice, ResourceClaim, ResourceClaimTemplate)},
}
