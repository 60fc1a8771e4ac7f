"""The flags of `graphmap agent`. Slow imports happen only when the command runs."""

import sys
from typing import Annotated

import typer

from graphmap.errors import InvalidInput
from graphmap_operator.agent.marks import DEFAULT_MASK
from graphmap_operator.command import LogLevel


def agent(
    device: Annotated[str, typer.Option(metavar="NAME", help="This node or switch, as the Substrate names it.")],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Print the changes, make none, and exit.")] = False,
    clean_up: Annotated[bool, typer.Option("--clean-up", help="Remove all that the agent made, and exit.")] = False,
    count_traffic: Annotated[
        bool, typer.Option("--count-traffic", help="Export the bytes that this node's pods send, by workload.")
    ] = False,
    steer_overlay: Annotated[
        bool, typer.Option("--steer-overlay", help="Steer this node's VXLAN packets through switches with no agent.")
    ] = False,
    mark_mask: Annotated[str, typer.Option(help="The bits of the packet mark that the agent may use.")] = hex(
        DEFAULT_MASK
    ),
    report_namespace: Annotated[str | None, typer.Option(help="The operator's namespace; by default our own.")] = None,
    metrics_port: Annotated[int, typer.Option(min=1, max=65_535, help="Serves /metrics and /healthz.")] = 9091,
    metrics_address: Annotated[str, typer.Option(help="The address of the metrics port.")] = "127.0.0.1",
    log_level: Annotated[
        LogLevel, typer.Option(case_sensitive=False, help="The least that is logged.")
    ] = LogLevel.INFO,
) -> None:
    """Steer pods' traffic along its planned paths on this Linux device, for the cluster that KUBECONFIG names."""
    import logging

    from pydantic import TypeAdapter

    from graphmap.spec.base import checked
    from graphmap.spec.identifiers import DeviceName

    if not sys.platform.startswith("linux"):
        raise InvalidInput("the path agent runs only on Linux")
    checked(TypeAdapter(DeviceName).validate_python, device, "--device")
    try:
        mask = int(mark_mask, 0)
    except ValueError:
        raise InvalidInput(f"--mark-mask {mark_mask!r} is not a number; write one such as {DEFAULT_MASK:#x}") from None
    logging.basicConfig(level=log_level.upper(), format="%(asctime)s %(levelname)s %(message)s")

    from graphmap_operator.agent import modes

    if clean_up:
        modes.clean_up(device, mask, report_namespace, dry_run)
        return
    reconciler = modes.reconciler(device, mask, steer_overlay, dry_run)
    if dry_run:
        modes.dry_run(reconciler, report_namespace)
    else:
        modes.run(reconciler, report_namespace, metrics_address, metrics_port, count_traffic)
