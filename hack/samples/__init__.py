"""Generated inputs that tests and benchmarks share."""
