"""Linear and mixed-integer programs, through PuLP and HiGHS. Every variable lies in [0, 1] and costs at least 0.

HiGHS's tolerances are absolute, while our costs can span a hundred orders of magnitude. So the objective is
scaled; and if the optimum turns out too small to be seen at that scale, it is scaled by the optimum and solved again.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from itertools import count
from typing import Any, NamedTuple

import highspy
import numpy as np
import pulp

from graphmap.arrays import Floats
from graphmap.oracles import stopping
from graphmap.oracles.paths import Arc

Terms = Iterable[tuple[int, float]]
"""Different variables, with their coefficients."""

LARGEST = 1e7
"""The largest scaled cost. Cutting a cost down to it keeps a lower bound valid."""

TOLERANCE = 1e-9

_expression = getattr(pulp.LpAffineExpression, "from_list", pulp.LpAffineExpression)  # PuLP 4, or 3.


class ProgramResult(NamedTuple):
    values: Floats | None
    """The best solution found."""
    bound: float
    """A lower bound on the cost of any solution. The bound is infinite if there is no solution."""
    finished: bool


class Program:
    def __init__(self) -> None:
        self._problem = pulp.LpProblem("single_map", pulp.LpMinimize)
        self._variables: list[Any] = []
        self._costs: list[float] = []
        self._integer: list[int] = []
        self._impossible = False

    def variable(self, cost: float = 0.0, *, integer: bool = False) -> int:
        stopping.check()
        number = len(self._variables)
        # PuLP 3 orders the solver's columns by name.
        self._variables.append(
            self._problem.add_variable(f"x{number:08}", 0, 1, "Integer" if integer else "Continuous")
        )
        self._costs.append(cost)
        if integer:
            self._integer.append(number)
        return number

    def at_most(self, terms: Terms, limit: float) -> None:
        if row := self._pairs(terms):
            self._problem.addConstraint(_expression(row) <= limit)
        else:
            self._impossible |= limit < 0

    def equal(self, terms: Terms, value: float) -> None:
        if row := self._pairs(terms):
            self._problem.addConstraint(_expression(row) == value)
        else:
            self._impossible |= value != 0

    def minimise(self, max_steps: float = math.inf) -> ProgramResult:
        """Solve the program within `max_steps` of branch and bound: the times that HiGHS asks whether to go on."""
        if self._impossible:
            return ProgramResult(None, math.inf, True)
        costs = np.array(self._costs)
        scale = costs.max() / LARGEST or 1.0
        while True:
            result = self._solve(np.minimum(costs, LARGEST * scale) / scale, max_steps)
            value = math.inf if result.values is None else float(costs @ result.values)
            if not (0 < value < scale and result.finished):
                return result._replace(bound=min(result.bound * scale, value))
            scale = value / 1e3

    def _solve(self, costs: Floats, max_steps: float) -> ProgramResult:
        self._problem.setObjective(_expression(list(zip(self._variables, costs.tolist(), strict=True))))
        steps = count()

        def check_work(_kind: object, _message: str, _progress: object, answer: Any, _data: object) -> None:
            answer.user_interrupt = next(steps) > max_steps or stopping.is_stopped()

        self._problem.solve(
            pulp.HiGHS(
                msg=False,
                gapRel=10 * TOLERANCE,
                gapAbs=10 * TOLERANCE,
                primal_feasibility_tolerance=TOLERANCE,
                mip_feasibility_tolerance=TOLERANCE,
                callbackTuple=(check_work, None),
                callbacksToActivate=[highspy.cb.HighsCallbackType.kCallbackMipInterrupt],
            )
        )
        stopping.check()
        # PuLP 3 calls an interrupted search optimal, and PuLP 4 reports otherwise, so HiGHS itself is asked.
        solver, statuses = self._problem.solverModel, highspy.HighsModelStatus
        status, info = solver.getModelStatus(), solver.getInfo()
        if status in (statuses.kInfeasible, statuses.kUnboundedOrInfeasible):
            return ProgramResult(None, math.inf, True)
        finished = status == statuses.kOptimal
        bound = info.mip_dual_bound if self._integer else info.objective_function_value if finished else 0.0
        if not finished and info.primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
            return ProgramResult(None, max(bound, 0.0), False)
        values = np.array(solver.getSolution().col_value)
        values[values < 10 * TOLERANCE] = 0
        values[self._integer] = values[self._integer].round()
        return ProgramResult(values, max(bound, 0.0), finished)

    def _pairs(self, terms: Terms) -> list[tuple[Any, float]]:
        stopping.check()
        return [(self._variables[variable], coefficient) for variable, coefficient in terms]


def each(variables: Iterable[int], coefficient: float = 1.0) -> list[tuple[int, float]]:
    return [(variable, coefficient) for variable in variables]


def net_outflow(arcs: list[Arc], variables: list[int]) -> dict[int, list[tuple[int, float]]]:
    """By device: what leaves it less what arrives."""
    terms: dict[int, list[tuple[int, float]]] = defaultdict(list)
    for (_, tail, head), variable in zip(arcs, variables, strict=True):
        terms[tail].append((variable, 1.0))
        terms[head].append((variable, -1.0))
    return terms
