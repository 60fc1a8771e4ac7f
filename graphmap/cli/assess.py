"""`graphmap assess` and its flags. Like the commands in `app`, it imports what does the work only when it runs."""

from pathlib import Path
from typing import Annotated

import typer

from graphmap.cli.access import Context, Kubeconfig, Namespace
from graphmap.cli.flags import Files, Output, OutputFlag, TierLabels, Uplinks, ZonePriceFlag
from graphmap.cli.measuring import NOT_MEASURING, Measuring, with_measuring

Html = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Also write a report to hand on: one .html file that works offline.")
]


@with_measuring
def assess(
    invocation: typer.Context,
    files: Files = None,
    cluster: Annotated[bool, typer.Option("--cluster", help="Assess the live cluster, which is only read.")] = False,
    max_moves: Annotated[
        str | None,
        typer.Option(metavar="N|P%", help="The most pods to move. The default is 5% of them, and at least 10."),
    ] = None,
    output: OutputFlag = Output.TABLE,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the network before and after the moves, as .svg or .png.")
    ] = None,
    html: Html = None,
    node_bandwidth: Annotated[
        str | None,
        typer.Option(metavar="Q", help="Take the network from node labels, with this link where they give no speed."),
    ] = None,
    uplink: Uplinks = None,
    label: TierLabels = None,
    zone_price: ZonePriceFlag = None,
    namespace: Namespace = None,
    context: Context = None,
    kubeconfig: Kubeconfig = None,
    measuring: Measuring = NOT_MEASURING,
) -> None:
    """Show how congested a cluster is, and what moves would gain.

    Covers the running pods of every scheduler and namespace. Nothing has to be installed, and nothing is changed.
    """
    from graphmap.cli.assess_run import AssessRequest, run_assessment
    from graphmap.discover.speeds import Speeds

    speeds = Speeds(node_bandwidth, uplink or [], zone_price=zone_price)
    request = AssessRequest(
        files or [], cluster, max_moves, output is Output.JSON, plot, html, speeds, label or [], measuring
    )
    run_assessment(request, invocation.obj.with_flags(namespace, context, kubeconfig))
