"""The annotations by which a source refines its graph."""

import math
from collections.abc import Iterable, Mapping

from graphmap.cluster.needs import read_spread
from graphmap.infer.source import Role
from graphmap.spec.fields import Field
from graphmap.spec.identifiers import LABEL_KEY
from graphmap.spec.names import GROUP, SPREAD_ANNOTATION, Spread
from graphmap.spec.quantities import parse_positive_bandwidth, parse_positive_duration
from graphmap.spec.workload import WhenIncomplete

PARALLELISM = f"{GROUP}/parallelism"
BANDWIDTH = f"{GROUP}/bandwidth"
DURATION = f"{GROUP}/duration"
WITHIN = f"{GROUP}/within"
MOVABLE = f"{GROUP}/movable"
WHEN_INCOMPLETE = f"{GROUP}/when-incomplete"


def read_annotations(metadata: Field) -> dict[str, str]:
    fields = {
        key: metadata.at("annotations", key)
        for key in (PARALLELISM, BANDWIDTH, DURATION, WITHIN, MOVABLE, WHEN_INCOMPLETE, SPREAD_ANNOTATION)
    }
    return {key: field.text().strip() for key, field in fields.items() if field.given}


def annotation(annotations: Mapping[str, str], key: str) -> Field:
    return Field(annotations.get(key), ("metadata", "annotations", key))


def bandwidth_of(annotations: Mapping[str, str]) -> float | None:
    """Returns the annotated bandwidth that one pod sends, in bits per second, or None."""
    field = annotation(annotations, BANDWIDTH)
    return field.parsed(parse_positive_bandwidth) if field.given else None


def duration_of(annotations: Mapping[str, str], roles: Iterable[Role]) -> str | None:
    """Returns the annotated duration, or else the longest `activeDeadlineSeconds` if every role has one."""
    if (field := annotation(annotations, DURATION)).given:
        field.parsed(parse_positive_duration)
        return annotations[DURATION]
    deadline = max((min(role.deadline, role.needs.deadline) for role in roles), default=math.inf)
    return f"{deadline:.0f}s" if deadline < math.inf else None


def when_incomplete_of(annotations: Mapping[str, str]) -> str | None:
    field = annotation(annotations, WHEN_INCOMPLETE)
    return field.one_of(*WhenIncomplete) if field.given else None


def within_of(annotations: Mapping[str, str]) -> str | None:
    field = annotation(annotations, WITHIN)
    return field.parsed(LABEL_KEY.check) if field.given else None


def is_movable(annotations: Mapping[str, str]) -> bool:
    field = annotation(annotations, MOVABLE)
    if (word := field.text("false")) not in ("true", "false"):
        raise field.fault(f'is {word[:80]!r}; it must be "true" or "false"')
    return word == "true"


def stated_spread(annotations: Mapping[str, str]) -> Spread | None:
    return read_spread(Field(dict(annotations), ("metadata", "annotations")))
