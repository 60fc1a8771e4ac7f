"""SingleMap oracles: each finds a cheap mapping of one workload within the room that is left."""
