"""`graphmap operator`. Nothing heavy is imported until it runs."""

import socket
from enum import StrEnum
from typing import Annotated, Any

import typer

from graphmap.cli.flags import STARVATION_TIMEOUT
from graphmap.cli.measuring import NOT_MEASURING, Measuring, with_measuring
from graphmap.errors import InvalidInput
from graphmap_operator.names import PreemptionScope


class LogLevel(StrEnum):
    DEBUG = "debug"
    INFO = "info"
    WARNING = "warning"
    ERROR = "error"


def _port(text: str) -> Any:
    return typer.Option(min=1, max=65_535, metavar="PORT", help=text)


def _timeout(text: str) -> Any:
    return typer.Option(metavar="DURATION", help=text, rich_help_panel="Fairness")


def _election(text: str) -> Any:
    return typer.Option(help=text, rich_help_panel="Leader election")


def _rebalancing(text: str, least: int | None = None, metavar: str | None = None) -> Any:
    return typer.Option(min=least, metavar=metavar, help=text, rich_help_panel="Rebalancing")


@with_measuring
def operator(
    extender_port: Annotated[int, _port("Where kube-scheduler calls the extender, always on 127.0.0.1.")] = 8888,
    metrics_port: Annotated[int, _port("Serves /metrics, /healthz and /readyz.")] = 9090,
    metrics_address: Annotated[str, typer.Option(help="The address of the metrics port.")] = "127.0.0.1",
    max_series: Annotated[int, typer.Option(min=0, help="The most series in one metric; 0 is no limit.")] = 2000,
    log_level: Annotated[
        LogLevel, typer.Option(case_sensitive=False, help="The least that is logged.")
    ] = LogLevel.INFO,
    starvation_timeout: Annotated[
        str, _timeout("How long later workloads may pass one that waits.")
    ] = STARVATION_TIMEOUT,
    reservation_timeout: Annotated[str, _timeout("How long room is held for a pod that does not exist.")] = "5m",
    gang_timeout: Annotated[str, _timeout("How long half a gang may stay before its pods are evicted.")] = "5m",
    preemption: Annotated[
        bool, typer.Option(help="Let a waiting graph evict graphs of lower priority.", rich_help_panel="Fairness")
    ] = False,
    preemption_scope: Annotated[
        PreemptionScope,
        typer.Option(help="With all, any pod may preempt and be preempted.", rich_help_panel="Fairness"),
    ] = PreemptionScope.GRAPHS,
    leader_election: Annotated[bool, _election("Act only while our kube-scheduler holds its Lease.")] = True,
    lease_name: Annotated[str, _election("The name of that Lease.")] = "graphmap-scheduler",
    lease_namespace: Annotated[str | None, _election("Its namespace; by default our own.")] = None,
    identity: Annotated[str | None, _election("That kube-scheduler's hostname; by default our own.")] = None,
    rebalance: Annotated[bool, _rebalancing("Evict pods of movable graphs to relieve busy links.")] = False,
    rebalance_moves_per_hour: Annotated[int, _rebalancing("The most pods that are moved in an hour.", least=1)] = 10,
    rebalance_after: Annotated[str, _rebalancing("How long a move's gain must last.", metavar="DURATION")] = "15m",
    measuring: Measuring = NOT_MEASURING,
) -> None:
    """Place WorkloadGraphs in the cluster that KUBECONFIG names, as the extender of a kube-scheduler beside it."""
    import contextlib
    import logging
    import signal

    import uvloop

    from graphmap_operator.settings import Election, Rebalancing, Settings, Timeouts

    if preemption_scope is PreemptionScope.ALL and not preemption:
        raise InvalidInput("--preemption-scope=all: preemption is off; add --preemption")
    timeouts = Timeouts(
        _seconds("--starvation-timeout", starvation_timeout),
        _seconds("--reservation-timeout", reservation_timeout),
        _seconds("--gang-timeout", gang_timeout),
    )
    election = Election(lease_name, lease_namespace, identity or socket.gethostname()) if leader_election else None
    rebalancing = Rebalancing(rebalance_moves_per_hour, _seconds("--rebalance-after", rebalance_after))
    settings = Settings(
        extender_port,
        metrics_address,
        metrics_port,
        max_series,
        timeouts,
        election,
        measuring.settings(),
        preemption_scope if preemption else None,
        rebalancing if rebalance else None,
    )
    logging.basicConfig(level=log_level.upper(), format="%(asctime)s %(levelname)s %(message)s")
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # Until kopf takes over: process 1 has no default.

    with contextlib.suppress(KeyboardInterrupt):
        from graphmap_operator.kube.credentials import Credentials

        credentials = Credentials.load()

        from graphmap_operator.service import serve

        uvloop.run(serve(settings, credentials))


def _seconds(flag: str, text: str) -> float:
    from graphmap.files.objects import blaming
    from graphmap.spec.quantities import parse_positive_duration

    with blaming(flag):
        return parse_positive_duration(text)
