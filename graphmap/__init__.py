"""GraphMap: minimum-congestion mapping of workloads onto a network."""
