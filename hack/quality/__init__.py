"""Comparing placements: scenarios, other schedulers' rules, and the scores. Benchmarks and tests both use it."""
