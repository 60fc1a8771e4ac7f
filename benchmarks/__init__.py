"""Measurements. Each module prints its figures when run with `python -m benchmarks.NAME`."""
