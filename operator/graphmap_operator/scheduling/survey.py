"""Following the nodes and the Substrate. When the network changes, every load is derived again from the placements."""

import asyncio
import logging
import time
from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from graphmap.cluster.network import build_network
from graphmap.cluster.nodes import NodeRecord, NodeSet
from graphmap.errors import InvalidInput
from graphmap.model.substrate import Substrate
from graphmap.online.place import Policy
from graphmap.spec.names import SUBSTRATE_NAME, SUBSTRATES
from graphmap.spec.status import Condition, Placement, SubstrateStatus
from graphmap.spec.substrate import SubstrateSpec
from graphmap_operator.kube.api import ApiError, Json
from graphmap_operator.scheduling.booking import Booking, book
from graphmap_operator.scheduling.books import Books
from graphmap_operator.scheduling.cluster import Cluster
from graphmap_operator.scheduling.keeper import Keeper
from graphmap_operator.scheduling.report import condition
from graphmap_operator.scheduling.threads import in_thread
from graphmap_operator.scheduling.tracked import Claim
from graphmap_operator.scheduling.verdicts import Reason, Verdict
from graphmap_operator.scheduling.writer import Writer

log = logging.getLogger(__name__)

K = TypeVar("K")

READY = "Ready"
UNUSED = Verdict("NotDefault", f'only the Substrate named "{SUBSTRATE_NAME}" is used')


class Survey(NamedTuple):
    substrate: Substrate
    nodes: NodeSet
    spec: SubstrateSpec | None
    verdict: Verdict
    problems: list[str]


def survey(item: Json | None, nodes: Sequence[NodeRecord], before: Substrate) -> Survey:
    """The substrate is `before` itself if only taints or the like have changed."""
    try:
        spec = SubstrateSpec.parse(item["spec"] if item else None)
    except InvalidInput as error:
        substrate = Substrate({node.name: node.allocatable for node in nodes}, ())
        return Survey(substrate, NodeSet(nodes), None, Verdict(Reason.INVALID, str(error)), [])
    network = build_network(spec, nodes)
    substrate = before if _is_same(network.substrate, before) else network.substrate
    problems = [f"{fault.kind}: {fault}" for fault in network.faults]
    message = "; ".join([f"{len(substrate.nodes):,} of {len(nodes):,} nodes take workloads", *problems])
    verdict = Verdict("Incomplete" if problems else READY, message, holds=bool(substrate.nodes))
    return Survey(substrate, NodeSet(node for node in nodes if substrate.has_node(node.name)), spec, verdict, problems)


def _is_same(a: Substrate, b: Substrate) -> bool:
    arrays = ("node_capacity", "link_ends", "link_capacity")
    return all(
        getattr(a, name) == getattr(b, name) for name in ("devices", "resources", "routing", "relay_nodes")
    ) and all(np.array_equal(getattr(a, name), getattr(b, name)) for name in arrays)


def book_all(substrate: Substrate, placements: Mapping[K, Placement | None]) -> dict[K, Booking]:
    """One placement that cannot be read does not stop the others."""
    bookings = {}
    for key, placement in placements.items():
        try:
            bookings[key] = book(substrate, placement)
        except Exception:
            log.exception("cannot derive the loads of a placement")
            bookings[key] = Booking(placement)
    return bookings


class Surveyor:
    def __init__(self, cluster: Cluster, books: Books, keeper: Keeper, writer: Writer) -> None:
        self._cluster, self._books, self._keeper, self._writer = cluster, books, keeper, writer
        self._source: object = None
        self._last: Survey | None = None
        self._writing = False

    async def survey(self) -> None:
        """Afterwards the books are whole: every stored placement is on them."""
        cluster, books = self._cluster, self._books
        item = cluster.substrates.objects.get(SUBSTRATE_NAME)
        if cluster.news.network or self._last is None:
            cluster.news.network = False
            nodes = list(cluster.nodes.values())
            source = item and (item["metadata"]["uid"], item["metadata"]["generation"]), nodes
            if source != self._source:
                found = await in_thread(survey, item, nodes, books.substrate)
                await self._adopt(found)
                self._source, self._last = source, found
            if not self._writing:
                self._writing = True
                self._writer.start(self._report(item))
        while stale := {
            k: g.placement for k, g in books.graphs.items() if not g.proposal and g.booking.placement != g.placement
        }:
            for key, booking in (await in_thread(book_all, books.substrate, stale)).items():
                if (graph := books.graphs.get(key)) and graph.status.placement == booking.placement:
                    graph.booking = booking
                    self._keeper.tend(key)

    async def _adopt(self, found: Survey) -> None:
        cluster, books = self._cluster, self._books
        if found.substrate is not books.substrate:
            await self._reopen(found.substrate)
        spec = found.spec
        books.nodes = found.nodes
        books.policy = Policy(spec.max_congestion, spec.node_weight) if spec and found.substrate.nodes else None
        for graph in books.graphs.values():
            graph.tried.question = None
        cluster.news.graphs.update(books.graphs, cluster.members_of)
        await self._keeper.catch_up()

    async def _reopen(self, substrate: Substrate) -> None:
        """The old books serve until the new ones can take their place in one step."""
        books, derived = self._books, dict[int, Booking]()
        for key in self._cluster.graphs.objects:
            self._keeper.track(key)
        while missing := {id(each): each for each in self._placements() if id(each) not in derived}:
            derived |= await in_thread(book_all, substrate, missing)
        books.open(substrate)
        books.enter_strangers(self._cluster.strangers)
        for graph in books.graphs.values():
            graph.booking = derived[id(graph.status.placement)]
            graph.proposal = graph.proposal and derived[id(graph.proposal.placement)]
            graph.claim = Claim(began=graph.claim.began)
        for key in {*books.graphs, *self._cluster.members_of}:
            books.enter(key)

    def _placements(self) -> list[Placement | None]:
        graphs = self._books.graphs.values()
        return [
            *(each.status.placement for each in graphs),
            *(each.proposal.placement for each in graphs if each.proposal),
        ]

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
        nodes=len(found.substrate.nodes) if found and found.spec else 0,
        links=len(found.substrate.links) if found else 0,
        problems=found.problems if found else [],
    )
