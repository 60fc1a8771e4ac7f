"""Where a workload went: the paper's ⟨π, σ⟩."""

from collections.abc import Container
from dataclasses import dataclass, field

Path = tuple[str, ...]


@dataclass(frozen=True)
class Mapping:
    """A workload's nodes and paths. They are held by name, so a mapping outlives the substrate that it was made on."""

    nodes: dict[str, str]
    """Each pod's node."""
    paths: dict[tuple[str, str], Path] = field(default_factory=dict)
    """Under Pinned routing, the devices from the first pod's node to the second's, both included.

    The first pod is the one that comes first in the workload. Pods on one node have no entry.
    """


def followed(planned: Mapping, unpinned: Container[Path]) -> Mapping:
    """Returns a mapping without the paths that are not pinned in some direction. Those load the links as under ECMP."""
    paths = {pair: path for pair, path in planned.paths.items() if path not in unpinned and path[::-1] not in unpinned}
    return Mapping(planned.nodes, paths)
