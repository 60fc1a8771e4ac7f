"""The three ways to run the agent: as a service, as a dry run, and to clean up."""

import asyncio
import contextlib
import signal
from collections.abc import Awaitable, Callable, Iterator
from typing import TypeVar

from pyroute2 import NetlinkError

from graphmap.cli.terminal import show, tell
from graphmap.errors import GraphMapError
from graphmap_operator.agent.device import DeviceReconciler
from graphmap_operator.agent.next_hops import NextHopSteering
from graphmap_operator.agent.overlay.steering import PortSteering
from graphmap_operator.agent.reporter import Reporter
from graphmap_operator.agent.service import dry_run_pass, explain, serve
from graphmap_operator.kube.api import Api
from graphmap_operator.kube.credentials import Credentials

T = TypeVar("T")


def reconciler(name: str, mark_mask: int, overlay: bool, dry_run: bool) -> DeviceReconciler:
    by_next_hop, by_port = NextHopSteering(mark_mask, dry_run), PortSteering(dry_run)
    if overlay:
        return DeviceReconciler(name, by_port, replaced=by_next_hop)
    return DeviceReconciler(name, by_next_hop, replaced=by_port)


def run(device: DeviceReconciler, namespace: str | None, address: str, port: int, count_traffic: bool) -> None:
    async def until_terminated(api: Api, namespace: str) -> None:
        serving = asyncio.create_task(serve(api, namespace, device, address, port, count_traffic))
        asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, serving.cancel)
        with contextlib.suppress(asyncio.CancelledError):
            await serving

    _with_api(namespace, until_terminated)


def dry_run(device: DeviceReconciler, namespace: str | None) -> None:
    with _explained():
        changes, warnings = _with_api(namespace, lambda api, namespace: dry_run_pass(api, namespace, device))
    tell("warning", warnings)
    _show(changes)


def clean_up(name: str, mark_mask: int, namespace: str | None, dry_run: bool) -> None:
    """Removes what the agent made. This works without a cluster, which may already have been deleted."""
    with _explained():
        _show(NextHopSteering(mark_mask, dry_run).clear() + PortSteering(dry_run).clear())
    try:
        if not dry_run:
            _with_api(namespace, lambda api, namespace: Reporter(api, namespace).withdraw(name))
    except GraphMapError as error:
        tell("warning", [f"the device's report stays until its Lease runs out: {error}"])


def _with_api(namespace: str | None, work: Callable[[Api, str], Awaitable[T]]) -> T:
    async def connected() -> T:
        async with Api(credentials) as api:
            return await work(api, namespace or credentials.namespace)

    credentials = Credentials.load()
    return asyncio.run(connected())


def _show(changes: list[str]) -> None:
    show(["\n".join(changes) or "nothing to change"])


@contextlib.contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except (OSError, NetlinkError) as error:
        raise GraphMapError(explain(error)) from error
