"""Creates, edits and deletes the objects that run a graph's templates. It never touches one that is somebody else's.

They are created once the solver has answered. A graph that it refuses gets its pods too: autoscalers act only on pods,
and only a pod shows what admission adds to its template.
"""

import time
from dataclasses import dataclass, field
from weakref import WeakKeyDictionary

from graphmap.spec.conditions import Condition
from graphmap.spec.names import COMPONENT_LABEL
from graphmap_operator.cache import Cache, WorkloadInfo
from graphmap_operator.cache.children import Child, ChildName
from graphmap_operator.kube.api import ApiError, Json
from graphmap_operator.kube.backoff import jittered
from graphmap_operator.kube.writer import Writer
from graphmap_operator.manifests import ChildKind, Demand, manifests
from graphmap_operator.names import DIGEST_ANNOTATION, woken

LONGEST_RETRY = 60.0


@dataclass
class _Progress:
    generation: int = 0
    demand: Demand = Demand.ALL
    wanted: dict[ChildName, Json] = field(default_factory=dict)
    busy: bool = False
    problem: Condition | None = None
    failures: int = 0
    not_before: float = 0.0


class TemplateController:
    def __init__(self, cache: Cache, writer: Writer) -> None:
        self._children, self._stale, self._writer = cache.children, cache.stale, writer
        self._progress = WeakKeyDictionary[WorkloadInfo, _Progress]()

    def problem(self, info: WorkloadInfo) -> Condition | None:
        return self._progress[info].problem if info in self._progress else None

    async def wake(self, info: WorkloadInfo) -> None:
        """Cut short the back-off of controllers that could not create their pods. Raises ApiError."""
        for (kind, name), child in list(self._children.by_graph.of(info.key).items()):
            if child.size and child.owner == info.uid:
                path = f"{kind.prefix}/namespaces/{info.namespace}/{kind.plural}/{name}"
                await self._writer.to(kind.plural).patch(path, {"metadata": woken()})

    def reconcile(self, info: WorkloadInfo, demand: Demand | None, now: float) -> None:
        """Starts the writes that the graph's templates need. With no `demand`, the objects stay as they are."""
        if info.spec is None or demand is None:
            return
        progress = self._progress.setdefault(info, _Progress())
        if progress.busy:
            return
        if (progress.generation, progress.demand) != (info.generation, demand):
            wanted = manifests(info.name, info.uid, info.spec, demand)
            progress = self._progress[info] = _Progress(info.generation, demand, wanted)
        present, ended = self._children.by_graph.of(info.key), self._children.jobs_of(info).ended()
        due = [name for name, child in present.items() if name not in progress.wanted and child.owner == info.uid]
        due += [
            name
            for name, body in progress.wanted.items()
            if not _is_current(present.get(name), body, info.uid)
            if name in present or body["metadata"]["labels"].get(COMPONENT_LABEL) not in ended
        ]
        if demand is Demand.MORE:
            due = [name for name in due if _grows(name[0], present.get(name), progress.wanted.get(name))]
        if not due:
            progress.problem = None
        elif now < progress.not_before:
            self._stale.add_after(info.key, progress.not_before - now)
        else:
            progress.busy = True
            self._writer.start(self._write_all(info, due, progress))

    async def _write_all(self, info: WorkloadInfo, names: list[ChildName], progress: _Progress) -> None:
        problem, asked = None, 0.0
        try:
            for kind, name in names:
                try:
                    await self._write(info, kind, name, progress.wanted.get((kind, name)), progress.demand)
                except ApiError as error:
                    problem, asked = problem or _explain(kind, name, error), max(asked, error.retry_after)
        finally:
            progress.busy, progress.problem = False, problem
            progress.failures = min(progress.failures + 1, 10) if problem else 0
            progress.not_before = time.time() + asked + jittered(min(2.0**progress.failures / 2, LONGEST_RETRY))
            self._stale.add(info.key)

    async def _write(self, info: WorkloadInfo, kind: ChildKind, name: str, body: Json | None, demand: Demand) -> None:
        namespace = info.namespace
        path = f"{kind.prefix}/namespaces/{namespace}/{kind.plural}"
        child, api = self._children.by_graph.of(info.key).get((kind, name)), self._writer.to(kind.plural)
        if child and body is None:
            await api.delete(f"{path}/{name}", child.uid)
            self._children.gone(kind, f"{namespace}/{name}")
        elif body and child and child.owner in ("", info.uid):
            self._children.seen(kind, await api.patch(f"{path}/{name}", _edits(kind, child, body, demand)))
        elif body:
            self._children.seen(kind, await api.create(path, body))


def _is_current(child: Child | None, body: Json, owner: str) -> bool:
    """Whether the child was written from this body. Others' changes, such as an autoscaler's, are not compared."""
    digest = body["metadata"]["annotations"][DIGEST_ANNOTATION]
    return child is not None and child.owner == owner and child.digest == digest


def _grows(kind: ChildKind, child: Child | None, body: Json | None) -> bool:
    return body is not None and (child is None or body["spec"].get(kind.size, 0) > child.size)


def _edits(kind: ChildKind, child: Child, body: Json, demand: Demand) -> list[Json]:
    """Returns a child's JSON patch. While an edit waits, the child matches no spec and has the digest `partial`."""
    values = {f"/spec/{name}": body["spec"][name] for name in (kind.counts if demand is Demand.MORE else kind.editable)}
    values["/metadata/ownerReferences"] = body["metadata"]["ownerReferences"]
    digest = "partial" if demand is Demand.MORE else body["metadata"]["annotations"][DIGEST_ANNOTATION]
    values[f"/metadata/annotations/{DIGEST_ANNOTATION.replace('/', '~1')}"] = digest
    edits = ({"op": "add", "path": path, "value": value} for path, value in values.items())
    return [{"op": "test", "path": "/metadata/uid", "value": child.uid}, *edits]


def _explain(kind: ChildKind, name: str, error: ApiError) -> Condition:
    if error.code == 409:
        return Condition(
            "NameConflict", f"a {kind.name} named {name} exists and is not this graph's; rename one of them"
        )
    return Condition("TemplateRefused", f"cannot write the {kind.name} {name}: {error}")
