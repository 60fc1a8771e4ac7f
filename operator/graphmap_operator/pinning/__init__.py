"""The operator's side of path pinning: what the agents report, and what follows from it."""
