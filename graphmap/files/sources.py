"""Reads the Jobs, Deployments and other sources among a set of objects, and notes what it passes over."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from graphmap.cluster.selectors import Json
from graphmap.cluster.services import ServiceRecord, read_service
from graphmap.errors import InvalidInput
from graphmap.files.manifests import Other
from graphmap.files.objects import blaming
from graphmap.infer import KINDS, Source, SourceRef
from graphmap.infer.adapters.pod_group import PodGroup, read_pod_group
from graphmap.infer.adapters.trainjob import RUNTIMES, job_set_of, runtime_of
from graphmap.infer.annotations import read_annotations
from graphmap.infer.kinds import JOB_SET, POD_GROUPS, TRAIN_JOB, kind_of
from graphmap.infer.reading import names_graphmap, read_whole
from graphmap.infer.source import Role, TooLarge
from graphmap.spec.base import some
from graphmap.spec.conditions import Condition
from graphmap.spec.fields import Field
from graphmap.spec.names import SCHEDULER_NAME

NAMES_SHOWN = 5
NOT_OURS = f"schedulerName is not {SCHEDULER_NAME}; --all takes every workload as if it were"
_MAKERS = {"CronJob": "Job", "RayJob": "RayCluster", "RayService": "RayCluster"}
"""Kinds that make a source once they are in a cluster."""


class Remarks:
    """What a command tells beside its result. Objects that have the same reason share one note."""

    def __init__(self) -> None:
        self.faults: list[str] = []
        """The errors about objects in files that cannot be understood. The other objects are still read."""
        self._notes: list[str] = []
        self._told: dict[str, dict[str, None]] = defaultdict(dict)
        self._passed: dict[str, dict[str, None]] = defaultdict(dict)

    def note(self, message: str) -> None:
        self._notes.append(message)

    def tell(self, name: str, remarks: Iterable[Condition]) -> None:
        """Records what the operator would say about an object in Events."""
        for remark in remarks:
            self._told[remark.message][name] = None

    def pass_over(self, name: str, reason: str) -> None:
        self._passed[reason][name] = None

    def refuse(self, other: Other, error: InvalidInput) -> None:
        """Records a fault. A live object, which the user may not own, or a job that is too large gets only a note."""
        lines = [f"{other.place}: {line}" for line in str(error).split("\n")]
        if other.live or isinstance(error, TooLarge):
            self.note(f"{lines[0]}; it gets no graph, and its pods are simply scheduled")
        else:
            self.faults += lines

    def raise_faults(self) -> None:
        """Raises InvalidInput if there are faults. A command calls this last, after it has printed its result."""
        if self.faults:
            raise InvalidInput("\n".join(self.faults))

    def notes(self) -> list[str]:
        passed = [f"passed over {some(list(names), NAMES_SHOWN)}: {reason}" for reason, names in self._passed.items()]
        told = [f"{some(list(names), NAMES_SHOWN)}: {message}" for message, names in self._told.items()]
        return passed + told + self._notes


class Listed(NamedTuple):
    source: Source
    """The source with all its roles, whichever scheduler they name."""
    name: str
    """The source's name in messages. A TrainJob keeps its own name, although it is read as a JobSet."""
    other: Other

    def name_of(self, role: Role) -> str:
        return self.name if role.name in ("job", self.source.ref.name) else f"{self.name} ({role.name})"


class SourceReader:
    def __init__(self, others: Iterable[Other], namespace: str, everything: bool, remarks: Remarks) -> None:
        """Reads the objects. Those from files must come first, and each replaces a live object of the same name."""
        self.sources: list[Listed] = []
        self.services: dict[str, list[ServiceRecord]] = defaultdict(list)
        """The Services, by namespace."""
        self.pod_groups: dict[str, dict[str, tuple[PodGroup, Other]]] = defaultdict(dict)
        """The PodGroups, by namespace and name."""
        self._everything, self._remarks = everything, remarks
        self._objects: dict[SourceRef, Other] = {}
        self._unread = Counter[str]()
        for other in others:
            self._keep(other, namespace)
        for ref, other in self._objects.items():
            try:
                self._read(ref, other)
            except InvalidInput as error:
                remarks.refuse(other, error)
        if self._unread:
            kinds = [f"{count:,} {kind}" for kind, count in self._unread.most_common()]
            remarks.pass_over(some(kinds, 12), "GraphMap reads no such kind")

    def _keep(self, other: Other, namespace: str) -> None:
        kind, version = str(other.body.get("kind")), other.body.get("apiVersion")
        metadata = found if isinstance(found := other.body.get("metadata"), dict) else {}
        title = known.title if (known := kind_of(other.body)) else kind
        ref = SourceRef(title, str(metadata.get("namespace") or namespace), str(metadata.get("name", "")))
        if not other.live and (meant := _meant_kind(kind, version)):
            return self._remarks.refuse(other, InvalidInput(f"kind: unknown; did you mean {meant!r}?"))
        is_runtime = kind in RUNTIMES and version == TRAIN_JOB.api_version
        if not (known or is_runtime or (version, kind) == ("v1", "Service")):
            return self._pass_over_kind(ref, other.body)
        body = {**other.body, "metadata": metadata | {"namespace": metadata.get("namespace") or namespace}}
        key = ref._replace(namespace="") if kind == RUNTIMES[0] else ref
        if (first := self._objects.get(key)) and not other.live:
            self._remarks.note(f"{other.place}: takes the place of the earlier {kind} of that name, as in kubectl")
        if first is None or not other.live:
            self._objects[key] = other._replace(body=body)
        return None

    def _pass_over_kind(self, ref: SourceRef, body: Json) -> None:
        versions = [kind.api_version for kind in KINDS if kind.name == ref.kind]
        if not (
            ref.kind == POD_GROUPS[0].name
            or names_graphmap(body)
            or (self._everything and (versions or ref.kind in _MAKERS))
        ):
            self._unread[f"{ref.kind} of {body.get('apiVersion', 'no apiVersion')}" if versions else ref.kind] += 1
        elif versions:
            self._remarks.pass_over(
                str(ref), f"graphs are inferred from this kind only with apiVersion {' or '.join(versions)}"
            )
        elif ref.kind in _MAKERS:
            self._remarks.pass_over(str(ref), f"a graph is inferred from each {_MAKERS[ref.kind]} that it makes")
        else:
            self._remarks.pass_over(str(ref), "no graph is inferred from this kind, so its pods are simply scheduled")

    def _read(self, ref: SourceRef, other: Other) -> None:
        if ref.kind == "Service":
            self.services[ref.namespace] += filter(None, [read_service(other.body)])
        elif (kind := kind_of(other.body)) and kind in POD_GROUPS:
            self.pod_groups[ref.namespace][ref.name] = read_pod_group(kind, other.body), other
        elif ref.kind == TRAIN_JOB.name:
            self._read_train_job(ref, other)
        elif ref.kind not in RUNTIMES and not self._is_replaced(ref, other):
            self.sources += self._listed(other.body, str(ref), other)

    def _is_replaced(self, ref: SourceRef, other: Other) -> bool:
        """Whether the object is a live JobSet whose TrainJob is edited in a file."""
        train_job = self._objects.get(ref._replace(kind=TRAIN_JOB.name))
        return ref.kind == JOB_SET.name and other.live and train_job is not None and not train_job.live

    def _read_train_job(self, ref: SourceRef, other: Other) -> None:
        made = ref._replace(kind=JOB_SET.name)
        if made in self._objects and not self._is_replaced(made, self._objects[made]):
            return
        wanted = runtime_of(other.body, ref.namespace)
        if (runtime := self._objects.get(wanted)) is None:
            missing = f"its {wanted.kind} {wanted.name} has the pod template; add that to the files, or use --cluster"
            self._remarks.pass_over(str(ref), missing)
        elif self._everything or names_graphmap(runtime.body):
            job_set = job_set_of(other.body, runtime.body)
            with blaming(f"the JobSet that it makes from {wanted.kind} {wanted.name}"):
                self.sources += self._listed(job_set, str(ref), other)
        else:
            self._remarks.pass_over(str(ref), NOT_OURS)

    def _listed(self, body: Json, name: str, other: Other) -> Iterator[Listed]:
        if not (self._everything or names_graphmap(body)):
            self._remarks.pass_over(name, NOT_OURS)
        elif source := read_whole(body):  # Otherwise it is a part of another source, which speaks for it.
            if source.parent and (parent := self._objects.get(source.parent)):
                annotations = read_annotations(Field(parent.body).at("metadata"))
                source = replace(source, annotations={**source.annotations, **annotations})
            yield Listed(source, name, other)
        else:
            self._remarks.pass_over(name, "it is a part of another workload, whose graph its pods join")


def _meant_kind(kind: str, api_version: object) -> str | None:
    """The kind of this API version that a misspelt one stands for."""
    plain = unicodedata.normalize("NFKC", kind).lower().strip(" .")
    near = (each for each in KINDS if each.api_version == api_version and plain in (each.name.lower(), each.plural))
    return next((each.name for each in near if each.name != kind), None)
