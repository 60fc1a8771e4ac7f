"""Substrates, workloads, mappings and the loads that they cause. Nothing here decides anything."""
