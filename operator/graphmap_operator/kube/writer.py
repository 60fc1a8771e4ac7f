"""Every write of the leader goes through here. Each is counted, and none is sent unless this replica still leads."""

import logging
from collections.abc import Callable
from datetime import UTC, datetime

from graphmap.spec.names import API_VERSION, SCHEDULER_NAME
from graphmap_operator.instruments import Instruments
from graphmap_operator.kube.api import Api, ApiError, Json
from graphmap_operator.tasks import Tasks

log = logging.getLogger(__name__)


class Writer(Tasks):
    """Sends the leader's writes, and runs its background tasks, which end when this replica stops leading."""

    def __init__(self, api: Api, leading: Callable[[], bool], instruments: Instruments) -> None:
        super().__init__()
        self.reader, self._leading, self.instruments = api, leading, instruments

    def to(self, resource: str) -> Api:
        """Counts one write, and returns the client to send it with. Raises ApiError if this replica does not lead."""
        if not self._leading():
            raise ApiError(0, "this replica no longer leads")
        self.instruments.writes.labels(resource).inc()
        return self.reader

    async def replace_status(self, plural: str, item: Json, status: Json) -> Json:
        """Replaces an object's status. Fails with 409 if the object has changed since `item` was read."""
        body = {"apiVersion": API_VERSION, "kind": item["kind"], "metadata": _identity(item), "status": status}
        return await self.to(plural).replace(f"{path_of(plural, item)}/status", body)

    async def post_to_graph_and_owner(self, graph: Json, reason: str, message: str, warning: bool) -> None:
        """Posts an Event about a graph, and about the job that it was inferred from, which is where people look."""
        await self.post_event(graph, reason, message, warning)
        for owner in graph["metadata"].get("ownerReferences", ())[:1]:
            metadata = {"namespace": graph["metadata"]["namespace"], "name": owner["name"], "uid": owner["uid"]}
            await self.post_event({**owner, "metadata": metadata}, reason, message, warning)

    async def post_event(self, item: Json, reason: str, message: str, warning: bool) -> None:
        """Posts an Event. A failure is not retried, because a condition or the log has the same information."""
        metadata, now = item["metadata"], datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        event = {
            "metadata": {"generateName": f"{metadata['name']}-"},
            "involvedObject": {"apiVersion": item["apiVersion"], "kind": item["kind"], **_identity(item)},
            "type": "Warning" if warning else "Normal",
            "reason": reason,
            "message": message[:1000],
            "source": {"component": SCHEDULER_NAME},
            "firstTimestamp": now,
            "lastTimestamp": now,
            "count": 1,
        }
        try:
            await self.to("events").create(f"/api/v1/namespaces/{metadata['namespace']}/events", event)
        except ApiError as error:
            log.warning("cannot post an event in %s: %s", metadata["namespace"], error)


def _identity(item: Json) -> Json:
    return {
        name: value
        for name, value in item["metadata"].items()
        if name in ("namespace", "name", "uid", "resourceVersion")
    }


def path_of(plural: str, item: Json) -> str:
    """Returns the API path of an object of one of GraphMap's own resources."""
    metadata = item["metadata"]
    scope = f"namespaces/{metadata['namespace']}/" if "namespace" in metadata else ""
    return f"/apis/{API_VERSION}/{scope}{plural}/{metadata['name']}"


def pod_path(key: str) -> str:
    namespace, _, name = key.partition("/")
    return f"/api/v1/namespaces/{namespace}/pods/{name}"
