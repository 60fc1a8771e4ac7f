"""The annotations by which a source refines its graph."""

import math
from collections.abc import Iterable, Mapping

from graphmap.cluster.needs import read_spread
from graphmap.cluster.other_schedulers import KAI_QUEUE, is_for_another_scheduler
from graphmap.infer.constraints import MINIMUM_KEYS, Domain, parse_count, parse_within
from graphmap.infer.source import Role
from graphmap.spec import names
from graphmap.spec.fields import Field
from graphmap.spec.identifiers import DNS_NAME
from graphmap.spec.names import Spread
from graphmap.spec.quantities import parse_positive_bandwidth, parse_positive_duration
from graphmap.spec.workload import WhenIncomplete


def read_annotations(metadata: Field) -> dict[str, str]:
    """Returns the annotations that are for GraphMap or another scheduler, and KAI's queue."""
    keys = (
        key
        for key in metadata.at("annotations").mapping()
        if key.startswith(f"{names.GROUP}/") or is_for_another_scheduler(key)
    )
    fields = {key: metadata.at("annotations", key) for key in keys} | {KAI_QUEUE: metadata.at("labels", KAI_QUEUE)}
    return {key: field.text().strip() for key, field in fields.items() if field.given}


def annotation(annotations: Mapping[str, str], key: str) -> Field:
    return Field(annotations.get(key), ("metadata", "annotations", key))


def bandwidth_of(annotations: Mapping[str, str]) -> float | None:
    """Returns the annotated bandwidth that one pod sends, in bits per second, or None."""
    field = annotation(annotations, names.BANDWIDTH_ANNOTATION)
    return field.parsed(parse_positive_bandwidth) if field.given else None


def duration_of(annotations: Mapping[str, str], roles: Iterable[Role]) -> str | None:
    """Returns the annotated duration, or else the longest `activeDeadlineSeconds` if every role has one."""
    if (field := annotation(annotations, names.DURATION_ANNOTATION)).given:
        field.parsed(parse_positive_duration)
        return annotations[names.DURATION_ANNOTATION]
    deadline = max((min(role.deadline, role.needs.deadline) for role in roles), default=math.inf)
    return f"{deadline:.0f}s" if deadline < math.inf else None


def when_incomplete_of(annotations: Mapping[str, str]) -> str | None:
    field = annotation(annotations, names.WHEN_INCOMPLETE_ANNOTATION)
    return field.one_of(*WhenIncomplete) if field.given else None


def within_of(annotations: Mapping[str, str]) -> list[Domain]:
    return annotation(annotations, names.WITHIN_ANNOTATION).parsed_or([], parse_within)


def peers_of(annotations: Mapping[str, str]) -> list[str]:
    field = annotation(annotations, names.PEERS_ANNOTATION)
    return field.parsed_or([], lambda text: [DNS_NAME.check(name.strip()) for name in text.split(",")])


def minimum_of(annotations: Mapping[str, str]) -> int | None:
    """Returns how many of a Job's pods KAI or Volcano would start together, if it says."""
    return next((annotation(annotations, key).parsed(parse_count) for key in MINIMUM_KEYS if key in annotations), None)


def is_movable(annotations: Mapping[str, str]) -> bool:
    field = annotation(annotations, names.MOVABLE_ANNOTATION)
    if (word := field.text("false")) not in ("true", "false"):
        raise field.fault(f'is {word[:80]!r}; it must be "true" or "false"')
    return word == "true"


def stated_spread(annotations: Mapping[str, str]) -> Spread | None:
    return read_spread(Field(dict(annotations), ("metadata", "annotations")))
