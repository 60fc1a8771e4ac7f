"""Drafting a Substrate from what a cluster's owners already have. Each source has a module; `sources` picks it."""
