"""The workloads that wait for the solver, and the room that is held for them."""

from graphmap_operator.queue.waiting import WaitingQueue

__all__ = ["WaitingQueue"]
