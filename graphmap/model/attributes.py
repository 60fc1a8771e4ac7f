"""Checked reading of the attributes of NetworkX graphs. Nothing missing is given a default."""

from __future__ import annotations

import math
from collections import abc
from numbers import Real
from typing import TYPE_CHECKING, Any

from graphmap.errors import InvalidInput

if TYPE_CHECKING:
    import networkx as nx


def unique_names(graph: nx.Graph[Any]) -> dict[Any, str]:
    vertices: dict[str, Any] = {}
    for vertex in graph:
        if vertices.setdefault(str(vertex), vertex) is not vertex:
            raise InvalidInput(f"the vertices {vertices[str(vertex)]!r} and {vertex!r} have the same name")
    return {vertex: name for name, vertex in vertices.items()}


def amount(value: object, place: str) -> float:
    if value is None:
        raise InvalidInput(f"{place} is missing")
    if not isinstance(value, Real) or not 0 <= float(value) < math.inf:
        raise InvalidInput(f"{place} is {value!r}; it must be a finite number that is not negative")
    return float(value)


def amounts(value: object, place: str) -> dict[str, float]:
    """Read amounts by resource. A bare number is the paper's single resource, which GraphMap calls `cpu`."""
    if isinstance(value, abc.Mapping):
        return {str(resource): amount(each, f"{place} of {resource}") for resource, each in value.items()}
    return {"cpu": amount(value, place)}
