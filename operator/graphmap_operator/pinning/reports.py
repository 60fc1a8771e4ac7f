"""The reports of the agents that are alive.

Each agent renews one Lease in GraphMap's own namespace, where tenants cannot write. A report counts until its Lease
runs out. The time counts from when the renewal was seen, because a switch's clock may be wrong. Only the Leases in
the first list are judged by their own `renewTime`.
"""

import asyncio
import time
from collections.abc import Callable, Iterable
from datetime import datetime
from itertools import product

from graphmap.spec.agent import AGENT_LABEL, REPORT_ANNOTATION, Report
from graphmap_operator.kube.api import Api, Json, key_of
from graphmap_operator.kube.watch import Watch
from graphmap_operator.pinning.findings import Findings, findings_in

Link = tuple[str, str]
"""The two ends of a link, sorted by name."""


def link_between(a: str, b: str) -> Link:
    return (a, b) if a < b else (b, a)


def down_links(reports: Iterable[Report]) -> frozenset[Link]:
    """Returns the links that either end reports as down, or that a node's probes no longer cross."""
    return frozenset(link_between(*ends) for x in reports for ends in (*product([x.device], x.down), *x.broken))


def leases_path(namespace: str) -> str:
    return f"/apis/coordination.k8s.io/v1/namespaces/{namespace}/leases"


class Reports:
    """The agents' reports. Calls `changed()` when one appears, changes or expires, but not when it is renewed."""

    def __init__(self, api: Api, namespace: str, changed: Callable[[], object], selector: str = AGENT_LABEL) -> None:
        self.current: dict[str, Report] = {}
        """The report of each device whose agent is alive."""
        self.down_links: frozenset[Link] = frozenset()
        self.findings = Findings()
        self._changed = changed
        self._watch = Watch(api, leases_path(namespace), self.seen, self.gone, labelSelector=selector)
        self.listed = self._watch.listed
        self._renewals: dict[str, str] = {}
        self._live: dict[str, tuple[str, float]] = {}
        """The device and the expiry time of each Lease that has not expired."""

    async def run(self) -> None:
        """Watches the Leases and expires old reports, until cancelled."""
        async with asyncio.TaskGroup() as tasks:
            tasks.create_task(self._watch.run())
            while True:
                await asyncio.sleep(1)
                self.expire(time.monotonic())

    def seen(self, lease: Json) -> None:
        key, spec = key_of(lease), lease["spec"]
        report = Report.model_validate_json(lease["metadata"]["annotations"][REPORT_ANNOTATION])
        if self._renewals.get(key) == spec["renewTime"]:
            return
        self._renewals[key] = spec["renewTime"]
        age = 0.0 if self.listed.is_set() else time.time() - datetime.fromisoformat(spec["renewTime"]).timestamp()
        if (left := spec["leaseDurationSeconds"] - max(age, 0.0)) > 0:
            self._live[key] = report.device, time.monotonic() + left
            self._replace(report.device, report)

    def gone(self, key: str) -> None:
        self._renewals.pop(key, None)
        self._forget(key)

    def expire(self, now: float) -> None:
        for key in [key for key, (_, end) in self._live.items() if end <= now]:
            self._forget(key)

    def _forget(self, key: str) -> None:
        if key in self._live:
            device, _ = self._live.pop(key)
            self._replace(device, None)

    def _replace(self, device: str, report: Report | None) -> None:
        before = self.current.pop(device, None)
        if report:
            self.current[device] = report
        if report != before:
            both = [each for each in (before, report) if each]
            if down_links(both):
                self.down_links = down_links(self.current.values())
            if findings_in(both).unpinned:
                self.findings = findings_in(self.current.values())
            self._changed()
