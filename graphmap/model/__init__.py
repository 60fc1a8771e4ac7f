"""Substrates, workloads, mappings and the loads that they cause. This package makes no placement decisions."""
