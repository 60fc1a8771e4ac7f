"""Follows the nodes, the Substrate and the links that are down. On a new fabric, every load is derived afresh."""

import asyncio
import logging
import time
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from graphmap.cluster.network import assumed_types, build_network, link_addresses, without_links
from graphmap.cluster.nodes import NodeRecord, NodeSet
from graphmap.errors import InvalidInput
from graphmap.model.substrate import Substrate
from graphmap.online.place import Policy
from graphmap.spec.base import some
from graphmap.spec.conditions import Condition, Reason
from graphmap.spec.names import SUBSTRATE_NAME, SUBSTRATES
from graphmap.spec.status import Placement, SubstrateStatus, read_status
from graphmap.spec.substrate import SubstrateSpec
from graphmap_operator.cache import Cache, WorkloadInfo
from graphmap_operator.cache.network import Fabric, LinkUsage, Network
from graphmap_operator.kube.api import ApiError, Json
from graphmap_operator.kube.backoff import Backoff
from graphmap_operator.kube.writer import Writer
from graphmap_operator.pinning.findings import Findings
from graphmap_operator.pinning.reports import Link
from graphmap_operator.tasks import in_thread

log = logging.getLogger(__name__)

READY, TRAFFIC_MEASURED = "Ready", "TrafficMeasured"
UNUSED = Condition("NotDefault", f'only the Substrate named "{SUBSTRATE_NAME}" is used')

Placements = Sequence[tuple[WorkloadInfo, Placement | None]]


class Reading(NamedTuple):
    """The network, and what the Substrate's status says about it."""

    network: Network
    ready: Condition
    problems: Sequence[str] = ()
    down: Sequence[Link] = ()
    assumed: Sequence[str] = ()


def read_network(
    item: Json | None, nodes: Sequence[NodeRecord], down: Collection[Link], before: Fabric, findings: Findings
) -> Reading:
    """The fabric is `before` itself if only taints or the like have changed."""
    try:
        spec = SubstrateSpec.parse(item["spec"] if item else None)
    except InvalidInput as error:
        unlinked = Substrate({node.name: node.allocatable for node in nodes}, ())
        return Reading(Network(Fabric(unlinked, unlinked), NodeSet(nodes)), Condition(Reason.INVALID, str(error)))
    built = build_network(spec, nodes)
    designed, working = built.substrate, without_links(built.substrate, down)
    problems = [f"{fault.kind}: {fault}" for fault in built.faults] + list(findings.problems)
    if lost := sorted(link for link in down if link in designed.link_index):
        problems.append(
            f"LinkDown: the path agents report no carrier or no answers on {some([' ↔ '.join(link) for link in lost])}"
        )
    message = "; ".join([f"{len(designed.nodes):,} of {len(nodes):,} nodes take workloads", *problems])
    unchanged = _is_same(designed, before.designed) and _is_same(working, before.working)
    network = Network(
        before if unchanged and findings == before.findings else Fabric(designed, working, findings),
        NodeSet.of(designed, nodes),
        Policy(spec.max_congestion, spec.node_weight) if working.links else None,
        link_addresses(spec),
    )
    ready = Condition("Incomplete" if problems else READY, message, bool(working.links))
    return Reading(network, ready, problems, lost, assumed_types(spec, nodes))


class SubstrateController:
    """The scheduler calls `reconcile` between its cycles, so the network never changes during one."""

    def __init__(self, cache: Cache, writer: Writer) -> None:
        self._cache, self._writer = cache, writer
        self._version: object = None
        self._nodes: dict[str, NodeRecord] | None = None
        self._reading: Reading | None = None
        self._down: Collection[Link] = ()
        self._findings = Findings()
        self._traffic: Condition | None = None
        self._stale, self._writing = True, False
        self._backoff = Backoff()
        cache.cluster.on_network.add(self._mark_stale)

    async def reconcile(self) -> None:
        """Afterwards the usage is complete: it counts every stored placement."""
        cluster, usage = self._cache.cluster, self._cache.usage
        traffic = cluster.traffic.condition(time.time())
        # A message may have figures that change with each refresh. So only a new reason is written.
        if (traffic and traffic.reason) != (self._traffic and self._traffic.reason) and not self._writing:
            self._traffic, self._stale = traffic, True
        if self._stale or (self._down, self._findings) != (cluster.reports.down_links, cluster.reports.findings):
            self._stale, self._down, self._findings = False, cluster.reports.down_links, cluster.reports.findings
            item, nodes = cluster.substrates.objects.get(SUBSTRATE_NAME), dict(cluster.nodes)
            version = item and (item["metadata"]["uid"], item["metadata"]["generation"]), self._down, self._findings
            if (version, nodes) != (self._version, self._nodes):
                reading = await in_thread(
                    read_network, item, list(nodes.values()), self._down, usage.network.fabric, self._findings
                )
                await self._switch_to(reading.network, nodes if version == self._version else None)
                self._version, self._nodes, self._reading = version, nodes, reading
            if not self._writing:
                self._writing = True
                self._writer.start(self._write_statuses(item))
        while foreign := [(info, info.lifecycle.stored) for info in self._cache.uncounted()]:
            for (info, _), links in zip(foreign, await in_thread(_derive, usage.network.fabric, foreign), strict=True):
                usage.add_links(info, links)
                self._cache.refresh(info.key)

    def _mark_stale(self) -> None:
        self._stale = True

    async def _switch_to(self, network: Network, nodes: Mapping[str, NodeRecord] | None) -> None:
        """`nodes` is given if nothing else has changed. Then only the graphs that they concern are refreshed."""
        cache, before = self._cache, self._cache.usage.network
        links = {} if network.fabric is before.fabric else await self._links_on(network.fabric)
        stale = [
            info.key for info, own in links.items() if not all(self._is_routed_as_before(info, each) for each in own)
        ]
        cache.usage.set_network(network, links)
        if nodes is None or self._nodes is None or network.policy != before.policy:
            stale = [*cache.cluster.graphs.objects, *cache.cluster.pods.by_graph]
        else:
            changed = {name for name in nodes.keys() | self._nodes.keys() if nodes.get(name) != self._nodes.get(name)}
            cache.stale.nodes_changed(changed | (network.nodes.names ^ before.nodes.names))
        for key in stale:
            cache.stale.add(key)
        await cache.refresh_stale()

    async def _links_on(self, fabric: Fabric) -> dict[WorkloadInfo, list[LinkUsage]]:
        """Returns every placement's usage of a new fabric. The old ledger serves meanwhile."""
        links: dict[WorkloadInfo, list[LinkUsage]] = {}
        for key in self._cache.cluster.graphs.objects:
            self._cache.observe(key)
        while missing := self._placements_without(links):
            for (info, _), each in zip(missing, await in_thread(_derive, fabric, missing), strict=True):
                links.setdefault(info, []).append(each)
        return links

    def _is_routed_as_before(self, info: WorkloadInfo, links: LinkUsage) -> bool:
        before = self._cache.usage.links_of(info, links.placement)
        return (before.misrouted, before.needs) == (links.misrouted, links.needs)

    def _placements_without(self, links: dict[WorkloadInfo, list[LinkUsage]]) -> Placements:
        return [
            (info, placement)
            for info in self._cache.workloads.values()
            for placement in [info.lifecycle.stored, info.placement if info.lifecycle.is_assumed else None]
            if placement and not any(each.placement is placement for each in links.get(info, ()))
        ]

    async def _write_statuses(self, read: Json | None) -> None:
        substrates = self._cache.cluster.substrates
        try:
            for item in list(substrates.objects.values()):
                is_default = item["metadata"]["name"] == SUBSTRATE_NAME
                if is_default and item is not read:
                    continue
                status = _status(item, self._reading if is_default else None, self._traffic).to_json()
                if status != item.get("status"):
                    substrates.seen(await self._writer.replace_status(SUBSTRATES, item, status))
        except ApiError as error:
            if error.code not in (404, 409):
                log.warning("cannot write the Substrate's status: %s", error)
            await asyncio.sleep(self._backoff.pause(error.retry_after))
            self._mark_stale()
        finally:
            self._writing = False


def _is_same(a: Substrate, b: Substrate) -> bool:
    plain = ("devices", "resources", "routing", "relay_nodes", "cliques", "zones", "prices", "control_plane")
    equal = all(getattr(a, name) == getattr(b, name) for name in plain)
    arrays = ("node_capacity", "link_ends", "link_capacity")
    return equal and all(np.array_equal(getattr(a, name), getattr(b, name)) for name in arrays)


def _derive(fabric: Fabric, placements: Placements) -> list[LinkUsage]:
    """One placement that cannot be read does not stop the others."""
    derived = []
    for info, placement in placements:
        try:
            derived.append(fabric.usage_of(info.uid, placement))
        except Exception:
            log.exception("cannot derive the loads of %s", info.key)
            derived.append(LinkUsage(placement))
    return derived


def _status(item: Json, reading: Reading | None, traffic: Condition | None) -> SubstrateStatus:
    generation = item["metadata"]["generation"]
    old = {each.type: each for each in read_status(SubstrateStatus, item)[0].conditions}
    wanted = {READY: reading.ready, TRAFFIC_MEASURED: traffic} if reading else {READY: UNUSED}
    conditions = [each.stored(kind, old.get(kind), generation, time.time()) for kind, each in wanted.items() if each]
    if reading is None:
        return SubstrateStatus(observed_generation=generation, conditions=conditions)
    return SubstrateStatus(
        observed_generation=generation,
        conditions=conditions,
        nodes=len(reading.network.nodes.names) if reading.network.policy else 0,
        links=len(reading.network.fabric.designed.links),
        problems=list(reading.problems),
        down_links=[list(link) for link in reading.down],
        assumed_instance_types=list(reading.assumed),
    )
