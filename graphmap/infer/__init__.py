"""Infers WorkloadGraphs from the objects that people already have, such as Jobs and Deployments. It does no I/O.

One adapter for each kind reads an object into a `Source`. A job gives graphs of its own. A namespace's Deployments
and StatefulSets share a graph. The commands and the operator both use this package, so they agree.
"""

from graphmap.infer.jobs import job_graphs
from graphmap.infer.kinds import KINDS, SourceKind, SourceRef
from graphmap.infer.owners import source_of
from graphmap.infer.reading import read_source
from graphmap.infer.services import service_graphs
from graphmap.infer.source import Source

__all__ = [
    "KINDS",
    "Source",
    "SourceKind",
    "SourceRef",
    "job_graphs",
    "read_source",
    "service_graphs",
    "source_of",
]
