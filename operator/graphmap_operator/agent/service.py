"""The agent's loop. A pass follows each change in the cluster or in the device's links, and else comes by the clock."""

import asyncio
import contextlib
import logging
import socket
from collections.abc import AsyncIterator, Callable, Iterator

from aiohttp import web
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from pyroute2 import NetlinkDumpInterrupted, NetlinkError

from graphmap.errors import GraphMapError
from graphmap.spec.agent import Report
from graphmap_operator.agent.cluster import Cluster
from graphmap_operator.agent.device import Device
from graphmap_operator.agent.kernel import Outcome
from graphmap_operator.agent.links import Survey
from graphmap_operator.agent.metrics import Metrics
from graphmap_operator.agent.reporter import Reporter
from graphmap_operator.kube.api import Api

log = logging.getLogger(__name__)

RESYNC_SECONDS = 3.0
"""The longest that drift lasts. A pass that finds nothing to do takes milliseconds."""
SETTLE_SECONDS = 0.05
"""Between passes, so that a burst of events makes few."""
LISTING_SECONDS = 30.0
"""How long a dry run waits for the API server."""

_LINKS_AND_ADDRESSES = 0x1 | 0x10 | 0x100


async def serve(api: Api, namespace: str, device: Device, address: str, port: int) -> None:
    """Runs until it is cancelled, and leaves the routes in place."""
    wake = asyncio.Event()
    cluster, reporter = Cluster(api, device.name, namespace, wake.set), Reporter(api, namespace)
    metrics = Metrics(cluster, device)
    complaints: set[str] = set()
    async with _serving(metrics, address, port), asyncio.TaskGroup() as tasks:
        tasks.create_task(cluster.run())
        tasks.create_task(reporter.run())
        with _on_link_changes(wake.set):
            while True:
                wake.clear()
                report, outcome = await _pass(cluster, device, metrics)
                reporter.offer(report, cluster.node_uid)
                before, complaints = complaints, _complaints(cluster, device.survey, outcome)
                for complaint in sorted(complaints - before):
                    log.warning("%s", complaint)
                await asyncio.sleep(SETTLE_SECONDS)
                with contextlib.suppress(TimeoutError):
                    async with asyncio.timeout(RESYNC_SECONDS):
                        await wake.wait()


async def rehearse(api: Api, namespace: str, device: Device) -> tuple[list[str], list[str]]:
    """One pass with no report. Returns the changes, and what is amiss."""
    cluster = Cluster(api, device.name, namespace, lambda: None)
    watching = asyncio.create_task(cluster.run())
    try:
        snapshot = await asyncio.wait_for(cluster.snapshot(), LISTING_SECONDS)
    except TimeoutError:
        raise GraphMapError(f"cannot read the placements from {api.credentials.server}") from None
    finally:
        watching.cancel()
    _, outcome = await asyncio.to_thread(device.reconcile, snapshot)
    return outcome.changes, sorted(_complaints(cluster, device.survey, outcome))


def explain(error: OSError | NetlinkError) -> str:
    return f"the kernel refused ({error.args[-1]}); the agent needs NET_ADMIN, and Linux 5.3 or later with nftables"


async def _pass(cluster: Cluster, device: Device, metrics: Metrics) -> tuple[Report, Outcome]:
    snapshot = await cluster.snapshot()
    try:
        report, outcome = await asyncio.to_thread(device.reconcile, snapshot)
    except NetlinkDumpInterrupted:  # An interface came or went as we read.
        return await _pass(cluster, device, metrics)
    except (OSError, NetlinkError) as error:
        metrics.failures.inc()
        fault = explain(error)
        return Report(device=device.name, down=device.survey.down, fault=fault), Outcome(fault=fault)
    metrics.flows.set(outcome.flows)
    metrics.changes.inc(len(outcome.changes))
    if outcome.changes:
        log.info("made %d changes; %d flows are pinned", len(outcome.changes), outcome.flows)
        log.debug("%s", "\n".join(outcome.changes))
    return report, outcome


def _complaints(cluster: Cluster, survey: Survey, outcome: Outcome) -> set[str]:
    """A link with no `addresses` is none: only the operator knows whether it is a choice."""
    down = (f"the link to {neighbour} is down" for neighbour in survey.down)
    misplaced = (f"the link to {x.neighbour} needs {x.own} on exactly one interface" for x in survey.misplaced)
    missed = (f"cannot steer towards {x}: {why}" for (_, x), why in outcome.missed.items() if x in survey.gateways)
    return {cluster.complaint(), outcome.fault, *down, *misplaced, *missed} - {""}


@contextlib.contextmanager
def _on_link_changes(changed: Callable[[], object]) -> Iterator[None]:
    """What the kernel says is not read: any news calls for a pass, and so does news that overflowed the socket."""

    def drain() -> None:
        with contextlib.suppress(OSError):
            while events.recv(1):
                pass
        changed()

    loop = asyncio.get_running_loop()
    with socket.socket(socket.AF_NETLINK, socket.SOCK_RAW | socket.SOCK_NONBLOCK, socket.NETLINK_ROUTE) as events:
        events.bind((0, _LINKS_AND_ADDRESSES))
        loop.add_reader(events, drain)
        try:
            yield
        finally:
            loop.remove_reader(events)


@contextlib.asynccontextmanager
async def _serving(metrics: Metrics, address: str, port: int) -> AsyncIterator[None]:
    async def scrape(_: web.Request) -> web.Response:
        body = await asyncio.to_thread(generate_latest, metrics.registry)
        return web.Response(body=body, headers={"Content-Type": CONTENT_TYPE_LATEST})

    async def health(_: web.Request) -> web.Response:
        return web.Response(text="ok")

    application = web.Application()
    application.add_routes([web.get("/metrics", scrape), web.get("/healthz", health)])
    runner = web.AppRunner(application, access_log=None)
    await runner.setup()
    try:
        await web.TCPSite(runner, address, port).start()
    except OSError as error:  # The port is the host's, and steering matters more.
        log.error("cannot serve metrics on %s port %d: %s", address, port, error.strerror)
    try:
        yield
    finally:
        await runner.cleanup()
