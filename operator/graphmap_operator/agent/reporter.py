"""Writes the device's report to its Lease, and renews the Lease."""

import asyncio
import contextlib
import logging
from datetime import UTC, datetime
from itertools import islice

from graphmap.spec.agent import AGENT_LABEL, LINKS_DOWN, LINKS_UP, REPORT_ANNOTATION, Report, lease_name
from graphmap_operator.kube.api import Api, ApiError, Json
from graphmap_operator.kube.backoff import Backoff
from graphmap_operator.pinning.reports import leases_path

log = logging.getLogger(__name__)

LEASE_SECONDS = 30
RENEW_SECONDS = 10.0
"""The time between renewals of the Lease. A kubelet renews its node's Lease as often."""
MAX_BYTES = 200_000
"""The largest report, which is room for 10,000 placements. An object's annotations hold 256 KiB."""


class Reporter:
    def __init__(self, api: Api, namespace: str) -> None:
        self._api, self._leases = api, leases_path(namespace)
        self._report: Report | None = None
        self._node_uid = ""
        self._changed = asyncio.Event()

    def offer(self, report: Report, node_uid: str) -> None:
        if (report, node_uid) != (self._report, self._node_uid):
            self._report, self._node_uid = report, node_uid
            self._changed.set()

    async def run(self) -> None:
        """Reports until cancelled. The Lease is then left to expire, so a quick restart changes no condition."""
        pause, warning, backoff = RENEW_SECONDS, "", Backoff()
        while True:
            with contextlib.suppress(TimeoutError):
                async with asyncio.timeout(pause):
                    await self._changed.wait()
            self._changed.clear()
            try:
                if self._report:
                    await self._write(lease_of(self._report, self._node_uid))
                pause, warning = RENEW_SECONDS, ""
            except ApiError as error:
                if str(error) != warning:
                    log.warning("cannot report to %s: %s", self._leases, error)
                pause, warning = 0.0, str(error)
                await asyncio.sleep(backoff.pause(error.retry_after))

    async def withdraw(self, device: str) -> None:
        for lease in await self._api.list(self._leases, fieldSelector=f"metadata.name={lease_name(device)}"):
            await self._api.delete(f"{self._leases}/{lease_name(device)}", lease["metadata"]["uid"])

    async def _write(self, lease: Json) -> None:
        try:
            await self._api.patch(f"{self._leases}/{lease['metadata']['name']}", lease)
        except ApiError as error:
            if error.code != 404:
                raise
            await self._api.create(self._leases, lease)


def lease_of(report: Report, node_uid: str = "") -> Json:
    """Returns the Lease that carries a report. Placements that do not fit are left out, and show as unconfirmed."""
    while len(text := report.model_dump_json(by_alias=True, exclude_defaults=True)) > MAX_BYTES and report.placements:
        fewer = dict(islice(report.placements.items(), len(report.placements) * 9 // 10))
        report = report.model_copy(update={"placements": fewer})
    node = {"apiVersion": "v1", "kind": "Node", "name": report.device, "uid": node_uid}
    return {
        "metadata": {
            "name": lease_name(report.device),
            "labels": {AGENT_LABEL: LINKS_DOWN if report.down or report.broken else LINKS_UP},
            "annotations": {REPORT_ANNOTATION: text},
            "ownerReferences": [node] if node_uid else [],  # The Lease is deleted with its node.
        },
        "spec": {
            "holderIdentity": report.device,
            "leaseDurationSeconds": LEASE_SECONDS,
            "renewTime": datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%S.%fZ"),
        },
    }
