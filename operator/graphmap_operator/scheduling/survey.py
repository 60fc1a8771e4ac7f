"""Following the nodes, the Substrate and the links that are down. When they change, every load is derived afresh."""

import asyncio
import logging
import time
from collections.abc import Collection, Container, Sequence
from typing import NamedTuple

import numpy as np

from graphmap.cluster.network import build_network, link_addresses, without_links
from graphmap.cluster.nodes import NodeRecord, NodeSet
from graphmap.errors import InvalidInput
from graphmap.model.substrate import Substrate
from graphmap.online.place import Policy
from graphmap.spec.base import some
from graphmap.spec.names import SUBSTRATE_NAME, SUBSTRATES
from graphmap.spec.status import Condition, Placement, SubstrateStatus
from graphmap.spec.substrate import SubstrateSpec
from graphmap_operator.kube.api import ApiError, Json
from graphmap_operator.pinning.reports import Link
from graphmap_operator.scheduling.booking import Booking, Fabric
from graphmap_operator.scheduling.books import Books
from graphmap_operator.scheduling.cluster import Cluster
from graphmap_operator.scheduling.keeper import Keeper
from graphmap_operator.scheduling.report import condition
from graphmap_operator.scheduling.tracked import Claim, Tracked
from graphmap_operator.scheduling.verdicts import Reason, Verdict
from graphmap_operator.scheduling.writer import Writer
from graphmap_operator.threads import in_thread

log = logging.getLogger(__name__)

READY = "Ready"
UNUSED = Verdict("NotDefault", f'only the Substrate named "{SUBSTRATE_NAME}" is used')


class Survey(NamedTuple):
    fabric: Fabric
    nodes: NodeSet
    verdict: Verdict
    policy: Policy | None = None
    addressed: Container[tuple[str, str]] = ()
    problems: Sequence[str] = ()
    down: Sequence[Link] = ()


def survey(item: Json | None, nodes: Sequence[NodeRecord], down: Collection[Link], before: Fabric) -> Survey:
    """The fabric is `before` itself if only taints or the like have changed."""
    try:
        spec = SubstrateSpec.parse(item["spec"] if item else None)
    except InvalidInput as error:
        unlinked = Substrate({node.name: node.allocatable for node in nodes}, ())
        return Survey(Fabric(unlinked, unlinked), NodeSet(nodes), Verdict(Reason.INVALID, str(error)))
    network = build_network(spec, nodes)
    designed, working = network.substrate, without_links(network.substrate, down)
    problems = [f"{fault.kind}: {fault}" for fault in network.faults]
    lost = sorted(link for link in down if link in designed.link_index)
    if lost:
        problems.append(f"LinkDown: the path agents report no carrier on {some([' ↔ '.join(link) for link in lost])}")
    message = "; ".join([f"{len(designed.nodes):,} of {len(nodes):,} nodes take workloads", *problems])
    return Survey(
        before
        if _is_same(designed, before.designed) and _is_same(working, before.working)
        else Fabric(designed, working),
        NodeSet(node for node in nodes if designed.has_node(node.name)),
        Verdict("Incomplete" if problems else READY, message, holds=bool(working.links)),
        Policy(spec.max_congestion, spec.node_weight) if working.links else None,
        link_addresses(spec),
        problems,
        lost,
    )


def _is_same(a: Substrate, b: Substrate) -> bool:
    arrays = (np.array_equal(getattr(a, x), getattr(b, x)) for x in ("node_capacity", "link_ends", "link_capacity"))
    return all(getattr(a, x) == getattr(b, x) for x in ("devices", "resources", "routing", "relay_nodes")) and all(
        arrays
    )


def book_all(fabric: Fabric, placements: Sequence[tuple[Tracked, Placement | None]]) -> list[Booking]:
    """One placement that cannot be read does not stop the others."""
    bookings = []
    for graph, placement in placements:
        try:
            bookings.append(fabric.book(graph.uid, placement))
        except Exception:
            log.exception("cannot derive the loads of %s", graph.key)
            bookings.append(Booking(placement))
    return bookings


class Surveyor:
    def __init__(self, cluster: Cluster, books: Books, keeper: Keeper, writer: Writer) -> None:
        self._cluster, self._books, self._keeper, self._writer = cluster, books, keeper, writer
        self._source: object = None
        self._last: Survey | None = None
        self._down: Collection[Link] | None = None
        self._writing = False

    async def survey(self) -> None:
        """Afterwards the books are whole: every stored placement is on them."""
        cluster = self._cluster
        if cluster.news.network or self._down != cluster.reports.down_links:
            cluster.news.network, self._down = False, cluster.reports.down_links
            item, nodes = cluster.substrates.objects.get(SUBSTRATE_NAME), list(cluster.nodes.values())
            source = item and (item["metadata"]["uid"], item["metadata"]["generation"]), nodes, self._down
            if source != self._source:
                found = await in_thread(survey, item, nodes, self._down, self._books.fabric)
                await self._adopt(found)
                self._source, self._last = source, found
            if not self._writing:
                self._writing = True
                self._writer.start(self._report(item))
        await self._book_foreign_writes()

    async def _book_foreign_writes(self) -> None:
        books = self._books
        while stale := [(each, each.status.placement) for each in books.graphs.values() if not each.is_booked]:
            for (graph, _), booking in zip(stale, await in_thread(book_all, books.fabric, stale), strict=True):
                graph.booking = booking
                self._keeper.tend(graph.key)

    async def _adopt(self, found: Survey) -> None:
        cluster, books = self._cluster, self._books
        if found.fabric is not books.fabric:
            await self._reopen(found.fabric)
        books.nodes, books.policy, books.addressed = found.nodes, found.policy, found.addressed
        books.reshaped += 1
        cluster.news.graphs.update(books.graphs, cluster.members_of)
        await self._keeper.catch_up()

    async def _reopen(self, fabric: Fabric) -> None:
        """The old books serve until the new ones can take their place in one step."""
        books, derived = self._books, dict[int, Booking]()
        for key in self._cluster.graphs.objects:
            self._keeper.track(key)
        while missing := [pair for pair in self._placements() if id(pair[1]) not in derived]:
            derived |= {id(each.placement): each for each in await in_thread(book_all, fabric, missing)}
        books.open(fabric)
        books.enter_strangers(self._cluster.strangers)
        for graph in books.graphs.values():
            graph.booking = derived[id(graph.status.placement)]
            graph.proposal = graph.proposal and derived[id(graph.proposal.placement)]
            graph.claim = Claim(began=graph.claim.began)
        for key in {*books.graphs, *self._cluster.members_of}:
            books.enter(key)

    def _placements(self) -> list[tuple[Tracked, Placement | None]]:
        graphs = self._books.graphs.values()
        proposed = [(graph, graph.proposal.placement) for graph in graphs if graph.proposal]
        return [(graph, graph.status.placement) for graph in graphs] + proposed

    async def _report(self, surveyed: Json | None) -> None:
        try:
            for item in list(self._cluster.substrates.objects.values()):
                is_default = item["metadata"]["name"] == SUBSTRATE_NAME
                if is_default and item is not surveyed:
                    continue
                status = _status(item, self._last if is_default else None).to_json()
                if status != item.get("status"):
                    self._cluster.substrates.seen(await self._writer.replace_status(SUBSTRATES, item, status))
        except ApiError as error:
            if error.code not in (404, 409):
                log.warning("cannot write the Substrate's status: %s", error)
            await asyncio.sleep(1)
            self._cluster.news.touch_network()
        finally:
            self._writing = False


def _status(item: Json, found: Survey | None) -> SubstrateStatus:
    generation = item["metadata"]["generation"]
    old = next((Condition.model_validate(each) for each in item.get("status", {}).get("conditions", ())), None)
    ready = condition(READY, found.verdict if found else UNUSED, old, generation, time.time())
    return SubstrateStatus(
        observed_generation=generation,
        conditions=[ready] if ready else [],
        nodes=len(found.nodes.names) if found and found.policy else 0,
        links=len(found.fabric.designed.links) if found else 0,
        problems=list(found.problems) if found else [],
        down_links=[list(link) for link in found.down] if found else [],
    )
