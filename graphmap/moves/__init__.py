"""Chooses which running pods to move, and where, to relieve the busiest links or to lower the bill. It does no I/O.

The entry point is `choose_moves(substrate, workloads, free, rules, limits)`:

- `workloads` are `Placed`: a workload with its traffic, its mapping, and the pods that may move. A pod's `allowed`
  nodes, and the workload's `max_per_node` and `apart`, say where to.
- `free` is the nodes' free room. From a ledger, that is `substrate.node_capacity - ledger.total().node`.
- `rules` are those that depend on where other pods are: affinity, anti-affinity, host ports and spread.
- `limits` give the most moves, and the least gain that is worth a move.

The result is a list of `Move`s in the order in which to make them. Each is valid once those before it
are made, so any first part of the list is valid too. No pod moves twice.
"""

from graphmap.moves.choice import choose_moves
from graphmap.moves.problem import Limits, Move, Placed, PodKey, Rule, RuleKind

__all__ = ["Limits", "Move", "Placed", "PodKey", "Rule", "RuleKind", "choose_moves"]
