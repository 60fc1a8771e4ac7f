"""The agent's loop. It runs a pass after each change in the cluster or in the device's links, and also on a timer."""

import asyncio
import contextlib
import logging
import socket
from collections.abc import AsyncIterator, Callable, Iterator

from aiohttp import web
from prometheus_client import CONTENT_TYPE_LATEST, generate_latest
from pyroute2 import NetlinkDumpInterrupted, NetlinkError

from graphmap.errors import GraphMapError
from graphmap.spec.agent import Report, describe
from graphmap_operator.agent.cluster import DeviceWatcher
from graphmap_operator.agent.device import DeviceReconciler
from graphmap_operator.agent.kernel import KernelUpdate
from graphmap_operator.agent.links import LinkState
from graphmap_operator.agent.metrics import Metrics
from graphmap_operator.agent.reporter import Reporter
from graphmap_operator.agent.traffic import TrafficExporter
from graphmap_operator.kube.api import Api

log = logging.getLogger(__name__)

RESYNC_SECONDS = 3.0
"""The longest time until the agent undoes somebody else's change. A pass with nothing to do takes milliseconds."""
SETTLE_SECONDS = 0.05
"""The pause between passes, so that a burst of events causes only a few passes."""
LISTING_SECONDS = 30.0
"""How long a dry run waits for the API server."""

_LINKS_AND_ADDRESSES = 0x1 | 0x10 | 0x100


async def serve(
    api: Api, namespace: str, device: DeviceReconciler, address: str, port: int, count_traffic: bool
) -> None:
    """Runs the agent until cancelled. The routes stay in place afterwards."""
    wake = asyncio.Event()
    cluster = DeviceWatcher(api, device.name, namespace, wake.set, device.method.overlay)
    reporter, metrics = Reporter(api, namespace), Metrics(cluster, device)
    traffic = TrafficExporter(api, device.name) if count_traffic else None
    warnings: set[str] = set()
    async with _serving(metrics, traffic, address, port), asyncio.TaskGroup() as tasks:
        tasks.create_task(cluster.run())
        tasks.create_task(reporter.run())
        tasks.create_task(device.method.run(wake.set))
        if traffic:
            metrics.registry.register(traffic)
            tasks.create_task(traffic.run())
        with _on_link_changes(wake.set):
            while True:
                wake.clear()
                report, outcome = await _pass(cluster, device, metrics)
                reporter.offer(report, cluster.node_uid)
                before, warnings = warnings, _warnings(cluster, device.link_state, report, outcome)
                if traffic and not cluster.node_uid:
                    warnings.add(f"--count-traffic counts what a node's pods send, but no node is named {device.name}")
                if device.method.overlay and not cluster.node_uid:
                    warnings.add(f"--steer-overlay steers what a node's pods send, but no node is named {device.name}")
                for warning in sorted(warnings - before):
                    log.warning("%s", warning)
                await asyncio.sleep(SETTLE_SECONDS)
                with contextlib.suppress(TimeoutError):
                    async with asyncio.timeout(RESYNC_SECONDS):
                        await wake.wait()


async def dry_run_pass(api: Api, namespace: str, device: DeviceReconciler) -> tuple[list[str], list[str]]:
    """One pass with no report, after any probes that it needs. Returns the changes and the warnings."""
    cluster = DeviceWatcher(api, device.name, namespace, lambda: None, device.method.overlay)
    watching = asyncio.create_task(cluster.run())
    try:
        snapshot = await asyncio.wait_for(cluster.snapshot(), LISTING_SECONDS)
    except TimeoutError:
        raise GraphMapError(f"cannot read the placements from {api.credentials.server}") from None
    finally:
        watching.cancel()
    probed = asyncio.Event()
    probing = asyncio.create_task(device.method.run(probed.set))
    report, outcome = await asyncio.to_thread(device.reconcile, snapshot)
    while any(each.probing for each in report.placements.values()):
        await probed.wait()
        probed.clear()
        report, outcome = await asyncio.to_thread(device.reconcile, snapshot)
    probing.cancel()
    return outcome.changes, sorted(_warnings(cluster, device.link_state, report, outcome))


def explain(error: OSError | NetlinkError) -> str:
    return f"the kernel refused ({error.args[-1]}); the agent needs NET_ADMIN, and Linux 5.5 or later with nftables"


async def _pass(cluster: DeviceWatcher, device: DeviceReconciler, metrics: Metrics) -> tuple[Report, KernelUpdate]:
    snapshot = await cluster.snapshot()
    try:
        report, outcome = await asyncio.to_thread(device.reconcile, snapshot)
    except NetlinkDumpInterrupted:  # An interface came or went as we read.
        return await _pass(cluster, device, metrics)
    except (OSError, NetlinkError) as error:
        metrics.failures.inc()
        fault = explain(error)
        report = Report(device=device.name, down=device.link_state.down, fault=fault, overlay=device.method.overlay)
        return report, KernelUpdate(fault=fault)
    metrics.flows.set(outcome.flows)
    metrics.changes.inc(len(outcome.changes))
    if outcome.changes:
        log.info("made %d changes; %d flows are pinned", len(outcome.changes), outcome.flows)
        log.debug("%s", "\n".join(outcome.changes))
    return report, outcome


def _warnings(cluster: DeviceWatcher, link_state: LinkState, report: Report, outcome: KernelUpdate) -> set[str]:
    """Returns a pass's warnings. Missing `addresses` get none: only the operator knows whether a path needs them."""
    down = (f"the link to {neighbour} is down" for neighbour in link_state.down)
    misplaced = (f"the link to {x.neighbour} needs {x.own} on exactly one interface" for x in link_state.misplaced)
    missed = (f"cannot steer towards {x}: {why}" for (_, x), why in outcome.missed.items() if x in link_state.gateways)
    unpinned = (f"{x.reason}: {describe(x)}" for gaps in report.placements.values() for x in gaps.unpinned)
    return {cluster.warning(), outcome.fault, *down, *misplaced, *missed, *unpinned} - {""}


@contextlib.contextmanager
def _on_link_changes(changed: Callable[[], object]) -> Iterator[None]:
    """Calls `changed()` on any kernel message about links or addresses, and when the socket overflows."""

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
async def _serving(metrics: Metrics, traffic: TrafficExporter | None, address: str, port: int) -> AsyncIterator[None]:
    async def scrape(_: web.Request) -> web.Response:
        if traffic:
            await traffic.read()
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
    except OSError as error:  # Another program on the host may have the port. Steering must still work.
        log.error("cannot serve metrics on %s port %d: %s", address, port, error.strerror)
    try:
        yield
    finally:
        await runner.cleanup()
