"""The inferred graphs that are stored, by what they were inferred from, and the writes to them.

Only a graph that has the inferred label is ever changed or deleted.
"""

from collections.abc import Container, Sequence

from graphmap.cluster.selectors import Json as Manifest
from graphmap.cluster.workloads import is_inferred
from graphmap.infer import SourceRef
from graphmap.infer.manifest import possible_names
from graphmap.spec.names import API_VERSION, INFERRED_LABEL, WORKLOAD_GRAPHS
from graphmap.spec.workload import WorkloadGraphSpec
from graphmap_operator.cache.index import Index
from graphmap_operator.cache.sources import origin_of_graph, owner_uid
from graphmap_operator.kube.api import ApiError, Json
from graphmap_operator.kube.store import Store
from graphmap_operator.kube.writer import Writer, path_of

STRICT = "?fieldValidation=Strict"
"""Makes the API server refuse unknown fields. Otherwise an older CRD would silently drop the selectors."""


class InferredGraphs:
    def __init__(self, store: Store, writer: Writer) -> None:
        self._store, self._writer = store, writer
        self.origins: dict[str, SourceRef] = {}
        """Each inferred graph's origin, by the graph's key."""
        self._keys = Index[SourceRef, str, str]()
        """The inferred graphs' keys, by origin and name."""

    def of(self, origin: SourceRef) -> dict[str, Json]:
        """Returns the origin's stored graphs, by name."""
        return {name: self._store.objects[key] for name, key in self._keys.of(origin).items()}

    def refresh(self, key: str) -> None:
        """Updates the indexes for one graph. Call this whenever a graph changes."""
        name = key.partition("/")[2]
        if before := self.origins.pop(key, None):
            self._keys.put(before, name, None)
        if (item := self._store.objects.get(key)) and is_inferred(item):
            self.origins[key] = origin_of_graph(item)
            self._keys.put(self.origins[key], name, key)

    async def apply(self, origin: SourceRef, graphs: Sequence[Manifest]) -> list[Json]:
        """Creates or edits the given graphs. Returns the origin's other graphs. Raises ApiError."""
        named = {graph["metadata"]["name"]: graph for graph in graphs}
        wanted = {self._free_name(origin, name, named): graph for name, graph in named.items()}
        for name, graph in wanted.items():
            item = self._store.objects.get(f"{origin.namespace}/{name}")
            if item and owner_uid(item) == owner_uid(graph):
                if WorkloadGraphSpec.parse(item["spec"]) != WorkloadGraphSpec.parse(graph["spec"]):
                    await self._edit(item, graph["spec"])
                continue
            if item and is_inferred(item):  # Its source was created again, so this is a new run.
                await self.delete(item)
            path = f"/apis/{API_VERSION}/namespaces/{origin.namespace}/{WORKLOAD_GRAPHS}{STRICT}"
            body = {**graph, "metadata": graph["metadata"] | {"name": name}}
            self._store.seen(await self._writer.to(WORKLOAD_GRAPHS).create(path, body))
        return [item for name, item in self.of(origin).items() if name not in wanted]

    async def delete(self, item: Json) -> None:
        try:
            await self._writer.to(WORKLOAD_GRAPHS).delete(path_of(WORKLOAD_GRAPHS, item), item["metadata"]["uid"])
        except ApiError as error:
            if error.code != 404:  # The garbage collector may have been first.
                raise

    async def _edit(self, item: Json, spec: Json) -> None:
        """Replaces a graph's spec. That fails if the graph was created again, or a user removed its inferred label."""
        patch: list[Json] = [
            {"op": "test", "path": "/metadata/uid", "value": item["metadata"]["uid"]},
            {"op": "test", "path": f"/metadata/labels/{INFERRED_LABEL.replace('/', '~1')}", "value": "true"},
            {"op": "replace", "path": "/spec", "value": spec},
        ]
        self._store.seen(await self._writer.to(WORKLOAD_GRAPHS).patch(path_of(WORKLOAD_GRAPHS, item) + STRICT, patch))

    def _free_name(self, origin: SourceRef, name: str, others: Container[str]) -> str:
        """Returns the name that the graph already has, or else one that no written graph or other job's graph has."""
        candidates = [each for each in possible_names(name) if each == name or each not in others]

        def is_free(candidate: str) -> bool:
            item = self._store.objects.get(f"{origin.namespace}/{candidate}")
            return item is None or (is_inferred(item) and owner_uid(item) is None)

        ours = (each for each in candidates if each in self._keys.of(origin))
        return next(ours, None) or next(filter(is_free, candidates), name)
