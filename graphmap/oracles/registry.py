"""The oracles by name, and the function through which they are called."""

from importlib import import_module
from typing import cast

from graphmap.errors import InvalidInput, Unsupported
from graphmap.model.mapping import Mapping
from graphmap.oracles import stopping
from graphmap.oracles.names import ORACLES
from graphmap.oracles.problem import Guarantee, Oracle, Problem, Solution
from graphmap.oracles.shortage import check_node_room


def oracle_named(name: str) -> Oracle:
    """Import an oracle's module when it is needed. The LP solver takes longer to load than a small plan to make."""
    if name not in ORACLES:
        raise InvalidInput(f"there is no oracle {name!r}; choose one of {', '.join(ORACLES)}")
    return cast(Oracle, import_module(f"graphmap.oracles.{name}"))


def solve(problem: Problem, name: str = "auto") -> Solution:
    """Solve with the named oracle. Raises Unsupported if it cannot take the problem, or else NoPlacement."""
    oracle = oracle_named(name)
    if not problem.workload.pods:
        return Solution(Mapping({}), name, Guarantee.EXACT, 0.0)
    if objection := oracle.objection(problem):
        raise Unsupported(f"oracle {name} cannot take this workload: {objection}; use search or auto, which take any")
    stopping.check()
    check_node_room(problem)
    return oracle.solve(problem)
