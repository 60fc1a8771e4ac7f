"""What inference keeps of an object. The operator holds one for each, so it is small and leaves the status out."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from graphmap.cluster.needs import Needs
from graphmap.cluster.other_schedulers import Annotations
from graphmap.cluster.owners import Owner
from graphmap.cluster.selectors import Labels, Selector
from graphmap.errors import InvalidInput
from graphmap.infer.constraints import Constraints
from graphmap.infer.kinds import SourceRef

NO_GANG = NOT_INDEXED, NOT_AT_ONCE = "it is not indexed", "its pods do not all run at once"
"""The reasons why a Job's pods are no gang. It gets a graph all the same if it asks for one."""
IN_POD_GROUP = "its pods name a PodGroup"


class TooLarge(InvalidInput):
    """The source is valid, but past a graph's limits."""


class TrafficShape(Enum):
    """How a source's pods talk, and so which graph it gets."""

    RANKS = auto()
    ALL_TO_ALL = auto()
    SERVICE = auto()


class IndexLabel(NamedTuple):
    """A label in which a controller numbers its pods."""

    label: str
    size: int
    first: int = 0


@dataclass(frozen=True, slots=True)
class Role:
    """The pods that come from one template."""

    name: str
    replicas: int
    """The number of the role's pods that exist at once, in each group."""
    selector: Selector
    labels: Labels
    """The labels that all of the role's pods will have. A value that cannot be known is empty."""
    needs: Needs
    scheduler: str
    indexes: tuple[IndexLabel, ...] = ()
    """The labels that number the role's pods, the slowest-changing first."""
    ranked: bool = False
    """Whether the role's pods are ranks of the job. Ranks are numbered through the roles, in order."""
    minimum: int | None = None
    """The number of pods that must start together, or None for all."""
    stage: int = 0
    """The roles of one stage run at the same time, after an earlier stage has ended."""
    gated: bool = False
    """Whether a scheduling gate may hold back the role's pods."""
    no_graph: str = ""
    """Why the role's pods are scheduled one by one, with no graph. Empty if they have a graph."""
    priority_class: str = ""
    deadline: float = math.inf
    """The `activeDeadlineSeconds` of the job that runs the role's pods."""
    is_launcher: bool = False
    """Whether the role's one pod only starts or directs the others."""
    annotations: Annotations = ()
    """The template's annotations that ask something of a scheduler."""
    constraints: Constraints = Constraints()  # noqa: RUF009

    def each_pod(self) -> Iterator[dict[str, str]]:
        """The labels of each pod, in the order of their indexes."""
        for position in range(self.replicas):
            labels, rest = dict(self.labels), position
            for index in reversed(self.indexes):
                rest, number = divmod(rest, index.size)
                labels[index.label] = str(index.first + number)
            yield labels


class ReplicaGroups(NamedTuple):
    """Copies of all the roles. Each copy is placed on its own."""

    label: str
    replicas: int
    surge: int
    """The number of extra groups during a rolling update."""


class SourceLayout(NamedTuple):
    """A source's roles and how they talk, as an adapter reads them."""

    shape: TrafficShape
    roles: tuple[Role, ...]
    idle: str = ""
    """Why the source has no pods now, such as "is suspended". Empty if it is active."""
    groups: ReplicaGroups | None = None
    hosts: frozenset[str] = frozenset()
    """The names of the Services that the source's pods may call."""
    constraints: Constraints = Constraints()
    """What the source's fields ask of all its pods."""


@dataclass(frozen=True, slots=True)
class Source:
    ref: SourceRef
    api_version: str
    uid: str
    parent: SourceRef | None
    """The TrainJob that made this source, if any."""
    annotations: Mapping[str, str]
    """The annotations that refine the source's graph."""
    layout: SourceLayout

    @property
    def active(self) -> bool:
        """Whether the source runs pods: it is not suspended, finished, being deleted or scaled to zero."""
        return not self.layout.idle

    @property
    def owner(self) -> Owner:
        """The owner of its pods, if it is a Deployment or a StatefulSet."""
        return Owner(self.ref.namespace, self.ref.kind, self.ref.name)

    @property
    def is_service(self) -> bool:
        return self.layout.shape is TrafficShape.SERVICE

    @property
    def pod_labels(self) -> tuple[Mapping[str, str], ...]:
        return tuple(role.labels for role in self.layout.roles)
