"""Shows the stock scheduler the room that is held for a preemptor.

The stock scheduler sees only its own pods' nominations. A victim's replacement, such as an autoscaler's placeholder,
would take the room back the moment that it is free. So for each node the operator creates a pod of the stock
scheduler's in its own namespace, with the preemptor's priority and requests, and nominates that node for it. A
scheduling gate keeps it from ever running.
"""

import asyncio
import contextlib
import logging

from graphmap.cluster.devices import CLASS_RESOURCE
from graphmap.spec.names import NOMINATION_LABEL
from graphmap.spec.status import Nomination
from graphmap_operator.kube.api import ApiError, Json
from graphmap_operator.kube.backoff import Backoff
from graphmap_operator.kube.writer import Writer

log = logging.getLogger(__name__)

_RESTRICTED = {
    "runAsNonRoot": True,
    "allowPrivilegeEscalation": False,
    "capabilities": {"drop": ["ALL"]},
    "seccompProfile": {"type": "RuntimeDefault"},
}


class NominationPods:
    def __init__(self, writer: Writer) -> None:
        self._writer = writer
        self._path = f"/api/v1/namespaces/{writer.reader.credentials.namespace}/pods"
        self.held: dict[str, list[Json]] = {}
        """The pods' metadata, by the preemptor's key."""

    async def hold(self, key: str, priority_class: str, nomination: Nomination) -> None:
        """If the pods cannot be made, the preemption goes on without them."""
        earlier, self.held[key] = self.held.get(key, []), (own := [])
        try:
            for node, requests in nomination.nodes.items():
                item = await self._writer.to("pods").create(self._path, _manifest(key, priority_class, requests))
                own.append(item["metadata"])
                patch = {"status": {"nominatedNodeName": node}}
                await self._writer.to("pods").patch(f"{self._path}/{item['metadata']['name']}/status", patch)
        except ApiError as error:
            log.warning("%s: cannot show the stock scheduler the room that is held for it: %s", key, error)
        await self._delete(earlier)

    def release(self, key: str) -> None:
        if pods := self.held.pop(key, None):
            self._writer.start(self._delete(pods))

    async def remove_earlier(self) -> None:
        """Delete the pods that an earlier leader has left."""
        with contextlib.suppress(ApiError):
            items = await self._writer.reader.list(self._path, labelSelector=NOMINATION_LABEL)
            await self._delete([item["metadata"] for item in items])

    async def _delete(self, pods: list[Json]) -> None:
        """A pod that stayed would keep its room from others, so this goes on through an outage."""
        backoff = Backoff()
        while pods:
            try:
                await self._writer.to("pods").delete(f"{self._path}/{pods[-1]['name']}", pods[-1]["uid"])
            except ApiError as error:
                if error.code not in (403, 404, 409):
                    await asyncio.sleep(backoff.pause(error.retry_after))
                    continue
            pods.pop()


def _manifest(key: str, priority_class: str, requests: dict[str, float]) -> Json:
    counted = (name for name in requests if name != "pods" and not name.startswith(CLASS_RESOURCE))
    amounts = {name: f"{round(requests[name] * 1000)}m" for name in counted}
    container = {"name": "none", "image": "none", "resources": {"limits": amounts}, "securityContext": _RESTRICTED}
    spec = {"schedulingGates": [{"name": NOMINATION_LABEL}], "priorityClassName": priority_class}
    metadata = {"labels": {NOMINATION_LABEL: "true"}, "annotations": {NOMINATION_LABEL: key}}
    return {
        "metadata": {"generateName": "graphmap-nomination-", **metadata},
        "spec": {**spec, "containers": [container], "automountServiceAccountToken": False},
    }
