"""A source of traffic: queries that give bytes per second, and the labels that name the two ends."""

import re
from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from typing import Annotated, Literal

import yaml
from pydantic import AfterValidator, Field, StrictBool

from graphmap.cluster.owners import Owner
from graphmap.errors import InvalidInput
from graphmap.spec.base import Spec, checked

_KINDS = {"Service": "", "unknown": "", "pod": "Pod"}
"""The kinds that sources give, as the kinds of owners. A Service is taken for the workload of its name."""


def _label_name(text: str) -> str:
    if not re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", text):
        raise InvalidInput(f"{text!r} is not the name of a Prometheus label; use letters, digits and _")
    return text


LabelName = Annotated[str, AfterValidator(_label_name)]


class End(Spec):
    namespace: LabelName
    kind: LabelName | None = None
    name: LabelName

    def owner(self, labels: Mapping[str, str]) -> Owner | None:
        """The workload that a series' labels name. None for anything else, such as an address outside the cluster."""
        namespace, kind, name = labels.get(self.namespace), labels.get(self.kind or "", ""), labels.get(self.name)
        if not (namespace and name) or "unknown" in (namespace, name):
            return None
        if kind == "ReplicaSet" and (deployment := re.fullmatch(r"(.+)-[bcdfghjklmnpqrstvwxz2456789]{5,10}", name)):
            return Owner(namespace, "Deployment", deployment[1])
        return Owner(namespace, _KINDS.get(kind, kind), name)


class Query(Spec):
    query: str = Field(min_length=1)
    sender: End = Field(alias="from")
    receiver: End = Field(alias="to")
    client: Literal["from", "to"] | None = None
    """Which end opened the connection, if the query can tell."""

    @property
    def labels(self) -> list[str]:
        return [label for end in (self.sender, self.receiver) for label in (end.namespace, end.kind, end.name) if label]

    def text(self, window: float, only: str = "") -> str:
        """The query with its variables filled in. Any other `$`, as in `label_replace`, is left alone."""
        values = {
            "window": duration(window),
            "step": duration(window / 10),
            "labels": ", ".join(self.labels),
            "only": only,
        }
        return re.sub(rf"\$({'|'.join(values)})\b", lambda found: values[found[1]], self.query.strip())


class TrafficSource(Spec):
    queries: list[Query] = Field(min_length=1, max_length=16)
    """The source's queries, whose figures add up."""
    jobs: str = ""
    """Label matchers that leave out the senders that are not jobs. They replace `$only` when past runs are read."""
    topmost_owners: StrictBool = False
    """Whether the labels name a pod's topmost owner, which may be a custom resource, in place of its controller."""

    @classmethod
    def read(cls, document: object) -> "TrafficSource":
        if not isinstance(document, dict):
            raise InvalidInput("a source must be a map with the field `queries`")
        return checked(cls.model_validate, document)


@cache
def known_sources() -> dict[str, TrafficSource]:
    documents = yaml.safe_load(files(__package__).joinpath("sources.yaml").read_text(encoding="utf-8"))
    return {name: TrafficSource.read(document) for name, document in documents.items()}


def duration(seconds: float) -> str:
    """A time as PromQL writes it, which is without fractions."""
    milliseconds = max(round(seconds * 1000), 1)
    return f"{milliseconds}ms" if milliseconds % 1000 else f"{milliseconds // 1000}s"
