"""GraphMap: minimum-congestion mapping of workloads onto a network (Bansal, Lee, Nagarajan and Zafer, PODC 2011).

The names in `__all__` are the whole public API, as docs/reference/python-api.md describes it. They load on first use,
so that the command line starts at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from graphmap.api import OfflinePlan, OnlineGraphMap, offline_graph_map, single_map, tree_bicriteria, verify
    from graphmap.errors import GraphMapError, InvalidInput, InvalidMapping, NoPlacement, Unsupported
    from graphmap.model.mapping import Mapping
    from graphmap.model.substrate import Substrate
    from graphmap.model.verify import Congestion
    from graphmap.model.workload import Workload
    from graphmap.oracles.problem import Solution

__all__ = [
    "Congestion",
    "GraphMapError",
    "InvalidInput",
    "InvalidMapping",
    "Mapping",
    "NoPlacement",
    "OfflinePlan",
    "OnlineGraphMap",
    "Solution",
    "Substrate",
    "Unsupported",
    "Workload",
    "offline_graph_map",
    "single_map",
    "tree_bicriteria",
    "verify",
]


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module 'graphmap' has no attribute {name!r}")
    errors = import_module("graphmap.errors")
    return getattr(errors if hasattr(errors, name) else import_module("graphmap.api"), name)


def __dir__() -> list[str]:
    return __all__
