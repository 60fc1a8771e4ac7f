"""Records what a release promises. `tests/promises/` checks the current code against every record.

    interface   the format of the list of public names, and the rules for what breaks it
    library     reads the Python API, the console scripts and the commands
    schemas     reads the CRDs and the chart
    printed     reads the JSON that the commands print
    served      reads what running programs show: routes, metrics, Events, labels and annotations
    reasons     looks for the reasons of conditions and Events, and for the names that GraphMap only reads
    scenario    fills a cluster with workloads in the states that an upgrade may find
    stored      saves a cluster's objects and loads, and restores the objects in another cluster

These modules look at GraphMap from outside. They import only `graphmap` and the entry point, so they keep working
when internal modules move.
"""
