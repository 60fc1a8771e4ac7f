"""Quantities, bandwidths, counts and durations, as people write them.

Each form has one regular expression. It checks files here and also goes into the CRDs, so the two cannot disagree.
The `parse_` functions raise InvalidInput with a message that says how to fix the value. The models use the annotated
types.
"""

import re
from decimal import Decimal
from functools import lru_cache
from typing import Annotated, Any

from pydantic import PlainValidator, WithJsonSchema

from graphmap.errors import InvalidInput
from graphmap.spec.limits import MAX_PODS

MAX_LENGTH = 32
MAX_BARE_NUMBER = 10**15
"""The largest quantity that may be written with no suffix. JSON cannot hold much larger integers exactly."""

_DIGITS = r"([0-9]+(\.[0-9]*)?|\.[0-9]+)"
_NOT_ZERO = r"(0*[1-9][0-9]*(\.[0-9]*)?|0*\.0*[1-9][0-9]*)"
_ANY_SUFFIX = r"([KMGTPE]i|[numkMGTPE]|[eE][-+]?[0-9]{1,2})?"
_LARGE_SUFFIX = r"([KMGTPE]i|[kMGTPE]|[eE]\+?[0-9]{1,2})?"

QUANTITY = rf"^\+?{_DIGITS}{_ANY_SUFFIX}$"
POSITIVE_QUANTITY = rf"^\+?{_NOT_ZERO}{_ANY_SUFFIX}$"
BANDWIDTH = rf"^\+?{_DIGITS}{_LARGE_SUFFIX}$"
POSITIVE_BANDWIDTH = rf"^\+?{_NOT_ZERO}{_LARGE_SUFFIX}$"
COUNT = r"^[1-9][0-9]{0,8}$"
DURATION = r"^([0-9]+(\.[0-9]+)?(ms|s|m|h|d))+$"

_FACTORS = {
    **{suffix: Decimal(1000) ** power for power, suffix in enumerate(["n", "u", "m", "", *"kMGTPE"], -3)},
    **{f"{suffix}i": Decimal(1024) ** power for power, suffix in enumerate("KMGTPE", 1)},
}
_SECONDS = {"ms": 0.001, "s": 1, "m": 60, "h": 3600, "d": 86400}


@lru_cache(maxsize=4096)
def quantity_value(text: str | float) -> float:
    """The value of a quantity that is known to be well formed, such as one that the API server serves."""
    text = str(text)
    number = text.rstrip("numkKMGTPEi")
    value = float(number) if number == text else float(Decimal(number) * _FACTORS[text[len(number) :]])
    return min(value, 2.0**63)  # Where Kubernetes caps them.


def parse_quantity(value: object) -> float:
    if _is_number(value) or _matches(QUANTITY, value):
        return quantity_value(value)
    raise InvalidInput(_negative(value) or f"{value!r} is not a quantity; write one such as 2, 0.5, 500m or 16Gi")


def parse_positive_quantity(value: object) -> float:
    if (amount := parse_quantity(value)) == 0:
        raise InvalidInput("must be more than 0")
    return amount


def parse_bandwidth(value: object) -> float:
    """Returns bits per second."""
    if (_is_number(value) and quantity_value(value).is_integer()) or _matches(BANDWIDTH, value):
        return quantity_value(value)
    raise InvalidInput(_negative(value) or _bandwidth_advice(value))


def parse_positive_bandwidth(value: object) -> float:
    if (amount := parse_bandwidth(value)) == 0:
        raise InvalidInput("must be more than 0; write a bandwidth such as 25G")
    return amount


def parse_count(value: object) -> int:
    text = str(int(value)) if isinstance(value, float) and value.is_integer() else str(value)
    if not _matches(COUNT, text):
        raise InvalidInput(
            f"{value!r} is not a count; write a whole number from 1 to {MAX_PODS:,}, the most pods in a graph"
        )
    return int(text)


def parse_duration(value: object) -> float:
    """Returns seconds."""
    if _matches(DURATION, value):
        return sum(float(number) * _SECONDS[unit] for number, unit in re.findall(r"([0-9.]+)([a-z]+)", str(value)))
    if _is_number(value) or _matches(r"[0-9]+", value):
        raise InvalidInput(f"{value!r} has no unit; write {value}s for seconds, or use m, h or d")
    raise InvalidInput(_negative(value) or f"{value!r} is not a duration; write one such as 90s, 1h30m or 2d")


def parse_positive_duration(value: object) -> float:
    if (seconds := parse_duration(value)) == 0:
        raise InvalidInput("must be more than 0; leave it out for a workload with no expected end")
    return seconds


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value <= MAX_BARE_NUMBER


def _matches(pattern: str, value: object) -> bool:
    return isinstance(value, str) and len(value) <= MAX_LENGTH and re.fullmatch(pattern, value) is not None


def _negative(value: object) -> str | None:
    return f"{value!r} is negative; remove the minus sign" if re.match(r"-[0-9.]", str(value)) else None


def _bandwidth_advice(value: object) -> str:
    spelt = re.fullmatch(r"\s*([0-9]+(?:\.[0-9]+)?)\s*([kKmMgGtT])(i?)([A-Za-z/]*)\s*", str(value))
    if not spelt:
        return f"{value!r} is not a bandwidth; write bits per second as a quantity, such as 25G or 500M"
    number, prefix, binary, unit = spelt.groups()
    suffix = f"{prefix.upper()}i" if binary else prefix.upper().replace("K", "k")
    if (prefix, binary, unit) == ("m", "", ""):
        return f"{value!r} is {number} thousandths of a bit per second; write {number}M for megabits"
    in_bytes = f" (or {float(number) * 8:g}{suffix} if bytes were meant)" if re.match(r"B(?![iI])|byte", unit) else ""
    return (
        f"{value!r} is not a quantity; bandwidths are bits per second with no unit, so write {number}{suffix}{in_bytes}"
    )


def _number_or_string(pattern: str, positive: bool = False) -> dict[str, Any]:
    """`int-or-string` would refuse `cpu: 0.5`, so the field has no type. Its bounds exclude all lists and maps."""
    return {
        "x-kubernetes-preserve-unknown-fields": True,
        "pattern": pattern,
        "maxLength": MAX_LENGTH,
        "minimum": 0,
        **({"exclusiveMinimum": True} if positive else {}),
        "maximum": MAX_BARE_NUMBER,
        "not": {"enum": [True, False]},
        "minItems": 1,
        "maxItems": 0,
        "minProperties": 1,
        "maxProperties": 0,
    }


def _int_or_string(pattern: str, minimum: int, maximum: int) -> dict[str, Any]:
    bounds = {"pattern": pattern, "maxLength": MAX_LENGTH, "minimum": minimum, "maximum": maximum}
    return {"x-kubernetes-int-or-string": True, **bounds}


def _bandwidth_schema(pattern: str, minimum: int) -> dict[str, Any]:
    """The pattern decides what is valid. The rule only gives a clear message for the most common mistakes.

    Kubernetes 1.32 ignores the `maxLength` here, and would price `type(self) == int` as a comparison of 3 MiB.
    """
    advice = {
        "rule": "type(self) in [int] ? self >= 0 : !(self.startsWith('-') || self.endsWith('m') || self.endsWith('s')"
        " || self.endsWith('B'))",
        "message": "a bandwidth is bits per second, not negative and with no unit:"
        " write 10G (not 10Gbps or 10GB) or 500M (not 500m)",
    }
    return {**_int_or_string(pattern, minimum, MAX_BARE_NUMBER), "x-kubernetes-validations": [advice]}


QUANTITY_SCHEMA = _number_or_string(QUANTITY)
_DURATION_SCHEMA = {
    "type": "string",
    "pattern": DURATION,
    "maxLength": MAX_LENGTH,
    "x-kubernetes-validations": [{"rule": "self.matches('[1-9]')", "message": "must be more than 0"}],
}

Quantity = Annotated[float, PlainValidator(parse_quantity), WithJsonSchema(QUANTITY_SCHEMA)]
PositiveQuantity = Annotated[
    float, PlainValidator(parse_positive_quantity), WithJsonSchema(_number_or_string(POSITIVE_QUANTITY, positive=True))
]
Bandwidth = Annotated[float, PlainValidator(parse_bandwidth), WithJsonSchema(_bandwidth_schema(BANDWIDTH, 0))]
PositiveBandwidth = Annotated[
    float, PlainValidator(parse_positive_bandwidth), WithJsonSchema(_bandwidth_schema(POSITIVE_BANDWIDTH, 1))
]
Count = Annotated[int, PlainValidator(parse_count), WithJsonSchema(_int_or_string(COUNT, 1, 999_999_999))]
Duration = Annotated[float, PlainValidator(parse_positive_duration), WithJsonSchema(_DURATION_SCHEMA)]
