"""Declares the commands and their flags. Each command imports the module that does its work only when it runs."""

import atexit
import gc
import io
import sys
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from graphmap.cli.access import Access, Connect, Context, Kubeconfig, Namespace
from graphmap.cli.assess import Html, assess
from graphmap.cli.flags import STARVATION_TIMEOUT, Files, Output, OutputFlag, TierLabels, Uplinks, ZonePriceFlag
from graphmap.cli.measuring import NOT_MEASURING, Measuring, with_measuring
from graphmap.cli.terminal import tell
from graphmap.errors import GraphMapError
from graphmap.oracles.names import ORACLES

NOT_ALL_PLACED = 1
BAD_INPUT = 2

Oracle = StrEnum("Oracle", ORACLES)  # type: ignore[misc]  # mypy wants the names spelt out here too.


Everything = Annotated[bool, typer.Option("--all", help="Take every workload as if it had schedulerName: graphmap.")]


def build_app(connect: Connect) -> typer.Typer:
    """Builds the command line. The caller supplies `connect`, because the library has no Kubernetes client."""
    settings = {"obj": Access(connect), "help_option_names": ["-h", "--help"]}
    app = typer.Typer(
        context_settings=settings,
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
    )
    app.callback()(graphmap)
    for command in (assess, plan, infer, discover, explain):
        app.command()(command)
    return app


def run(app: typer.Typer, arguments: Sequence[str] | None = None, name: str = "graphmap") -> None:
    """Run a command and exit. An error that was raised on purpose needs no traceback."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # A legacy code page has no ↔.
    try:
        app(arguments, prog_name=name)
    except GraphMapError as error:
        tell("note", getattr(error, "__notes__", []))
        tell("error", str(error).split("\n"))
        sys.exit(BAD_INPUT)
    except MemoryError:
        tell("error", ["there is not enough memory for this input; raise the limit on memory, or use a smaller input"])
        sys.exit(BAD_INPUT)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(version("graphmap"))
        raise typer.Exit


def graphmap(
    invocation: typer.Context,
    namespace: Namespace = None,
    context: Context = None,
    kubeconfig: Kubeconfig = None,
    _: Annotated[bool, typer.Option("--version", callback=_print_version, help="Show the version and exit.")] = False,
) -> None:
    """A Kubernetes scheduler that treats the network as a resource."""
    invocation.obj = invocation.obj.with_flags(namespace, context, kubeconfig)
    if invocation.invoked_subcommand in ("assess", "plan", "infer", "discover", "explain"):
        # These commands are short and leave little garbage, yet collecting it would take a quarter of their time.
        gc.set_threshold(200_000)
        atexit.register(gc.freeze)


@with_measuring
def plan(
    invocation: typer.Context,
    files: Files = None,
    cluster: Annotated[
        bool, typer.Option("--cluster", help="Start from the live cluster, which is only read.")
    ] = False,
    everything: Everything = False,
    oracle: Annotated[Oracle | None, typer.Option(help="Use this oracle for every graph, not its spec.oracle.")] = None,
    offline: Annotated[
        bool, typer.Option("--offline", help="Place everything anew with all arrivals in view, and give a lower bound.")
    ] = False,
    queue: Annotated[
        bool, typer.Option("--queue", help="Let what does not fit wait, as the operator does. Report waits and use.")
    ] = False,
    starvation_timeout: Annotated[
        str | None,
        typer.Option(
            metavar="DURATION",
            help="With --queue: how long later workloads may pass one that waits.",
            show_default=STARVATION_TIMEOUT,
        ),
    ] = None,
    seed: Annotated[
        int, typer.Option(min=0, max=2**32 - 1, metavar="N", help="The same input and seed give the same plan.")
    ] = 0,
    output: OutputFlag = Output.TABLE,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the network's congestion, as .svg or .png.")
    ] = None,
    html: Html = None,
    namespace: Namespace = None,
    context: Context = None,
    kubeconfig: Kubeconfig = None,
    measuring: Measuring = NOT_MEASURING,
) -> None:
    """Show where workloads would go, and the congestion.

    Reads Nodes, Pods, a Substrate and WorkloadGraphs, and infers graphs from Jobs, Deployments and other workloads.
    Exits with 0 if all are placed, 1 if some are not, and 2 on bad input.
    """
    from graphmap.cli.plan import PlanFlags, make_plan

    access = invocation.obj.with_flags(namespace, context, kubeconfig)
    as_json = output is Output.JSON
    flags = PlanFlags(
        files or [],
        cluster,
        oracle and oracle.value,
        offline,
        seed,
        as_json,
        plot,
        html,
        everything,
        measuring,
        queue,
        starvation_timeout,
    )
    if not make_plan(flags, access):
        raise typer.Exit(NOT_ALL_PLACED)


@with_measuring
def infer(
    invocation: typer.Context,
    files: Files = None,
    cluster: Annotated[
        bool, typer.Option("--cluster", help="Read the live cluster's workloads too: all, or those of --namespace.")
    ] = False,
    everything: Everything = False,
    namespace: Namespace = None,
    context: Context = None,
    kubeconfig: Kubeconfig = None,
    measuring: Measuring = NOT_MEASURING,
) -> None:
    """Print the WorkloadGraphs inferred from workloads.

    Reads Jobs, JobSets, TrainJobs, PyTorchJobs, MPIJobs, LeaderWorkerSets, RayClusters, SparkApplications, Deployments
    and StatefulSets, and the Services that they call. What it passes over goes to standard error.
    """
    from graphmap.cli.infer import print_graphs

    access = invocation.obj.with_flags(namespace, context, kubeconfig)
    print_graphs(files or [], cluster, everything, access, measuring)


def discover(
    invocation: typer.Context,
    files: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="FILE",
            help="Nodes, a Kueue Topology, Slurm's topology.conf or topology.yaml, ibnetdiscover output, a containerlab"
            " topology, DOT, GraphML, GML or SNDlib XML; - is standard input. For lldpctl -f json, a file for each"
            " host, or their folder. Without it, the live cluster's nodes.",
        ),
    ] = None,
    node_bandwidth: Annotated[
        str | None, typer.Option(metavar="Q", help="Each node's link, in bits per second, such as 25G.")
    ] = None,
    uplink: Uplinks = None,
    label: TierLabels = None,
    zone_price: ZonePriceFlag = None,
    speed_unit: Annotated[
        str | None, typer.Option(metavar="Q", help="What a speed of 1 means in FILE, such as 1G for LinkSpeed=100.")
    ] = None,
    cluster: Annotated[
        bool, typer.Option("--cluster", help="Match the hosts in FILE to the live cluster's Nodes.")
    ] = False,
    nodes: Annotated[
        str | None, typer.Option(metavar="FILE", help="Match them to the Nodes in this output of kubectl get nodes.")
    ] = None,
    hosts: Annotated[
        list[str] | None,
        typer.Option(metavar="PATTERN", help="The devices with such names are the nodes, as in 'gpu-*'. Repeatable."),
    ] = None,
    exclude: Annotated[
        list[str] | None,
        typer.Option(metavar="PATTERN", help="Leave out the devices with such names, as in 'mgmt-*'. Repeatable."),
    ] = None,
    topology: Annotated[
        str | None, typer.Option(metavar="NAME", help="Read this topology of Slurm's topology.yaml, not the default.")
    ] = None,
    namespace: Namespace = None,
    context: Context = None,
    kubeconfig: Kubeconfig = None,
) -> None:
    """Print a Substrate for a cluster, ready to apply.

    Bandwidths that the source lacks must be given as flags. Whatever was assumed goes to standard error.
    """
    from graphmap.cli.discover import print_substrate
    from graphmap.discover.assembly import DiscoverOptions
    from graphmap.discover.speeds import Speeds

    access = invocation.obj.with_flags(namespace, context, kubeconfig)
    speeds = Speeds(node_bandwidth, uplink or [], speed_unit, zone_price)
    options = DiscoverOptions(speeds, label or [], topology, hosts or [], exclude or [])
    print_substrate([file for file in files or [] if file], options, cluster, nodes, access)


@with_measuring
def explain(
    invocation: typer.Context,
    names: Annotated[
        list[str],
        typer.Argument(metavar="NAME [NAME]", help="A WorkloadGraph, job or pod; a device; or a link's two ends."),
    ],
    files: Annotated[
        list[str] | None,
        typer.Option(
            "--filename", "-f", metavar="FILE", help="Explain the plan for these files, not the live cluster."
        ),
    ] = None,
    everything: Annotated[bool, typer.Option("--all", help="List every pod, path and link.")] = False,
    all_workloads: Annotated[
        bool, typer.Option("--all-workloads", help="With --filename, explain the plan that `plan --all` makes.")
    ] = False,
    namespace: Namespace = None,
    context: Context = None,
    kubeconfig: Kubeconfig = None,
    measuring: Measuring = NOT_MEASURING,
) -> None:
    """Show a workload's placement, or who loads a link.

    For a workload: its pods and paths and the links that it loads most, or what blocks it.
    """
    from graphmap.cli.explain import print_explanation

    access = invocation.obj.with_flags(namespace, context, kubeconfig)
    print_explanation(names, files or [], everything, access, all_workloads, measuring)
