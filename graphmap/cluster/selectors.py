"""Kubernetes' label selectors, in a form that can be hashed, and so shared and cached."""

import re
import sys
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

Json = Mapping[str, Any]
"""An object, or a part of one, as the API serves it."""
Labels = Mapping[str, str]


class Requirement(NamedTuple):
    key: str
    operator: str
    values: tuple[str, ...] = ()

    def __str__(self) -> str:
        if self.operator == "In" and len(self.values) == 1:
            return f"{self.key}={self.values[0]}"
        return f"{self.key} {self.operator}" + (f" ({', '.join(self.values)})" if self.values else "")

    def holds(self, labels: Labels) -> bool:
        value = labels.get(self.key)
        match self.operator:
            case "In":
                return value in self.values
            case "NotIn":
                return value not in self.values
            case "Exists":
                return value is not None
            case "DoesNotExist":
                return value is None
        numbers = [value or "", *self.values]
        if (
            self.operator not in ("Gt", "Lt")
            or len(numbers) != 2
            or not all(re.fullmatch(r"[-+]?[0-9]{1,19}", number) for number in numbers)
        ):
            return False
        own, bound = map(int, numbers)
        return own > bound if self.operator == "Gt" else own < bound


Selector = tuple[Requirement, ...]
"""All must hold, so the empty selector matches everything."""


def matches(selector: Selector, labels: Labels) -> bool:
    return all(requirement.holds(labels) for requirement in selector)


def equalities(labels: Labels | None) -> Selector:
    return tuple(Requirement(key, "In", (value,)) for key, value in sorted((labels or {}).items()))


def expressions(items: Iterable[Json] | None) -> Selector:
    return tuple(Requirement(item["key"], item["operator"], tuple(item.get("values") or ())) for item in items or ())


def label_selector(selector: Json) -> Selector:
    return equalities(selector.get("matchLabels")) + expressions(selector.get("matchExpressions"))


def read_labels(metadata: Json) -> dict[str, str]:
    """Thousands of objects repeat the same few strings, so they share them."""
    return {sys.intern(key): sys.intern(value) for key, value in (metadata.get("labels") or {}).items()}
