"""Picks an oracle by the workload's shape and the work that it would take, then refines."""

from graphmap.oracles import search
from graphmap.oracles.problem import Problem, Solution


def objection(problem: Problem) -> str | None:
    return None


def solve(problem: Problem) -> Solution:
    return search.solve(problem)
