"""The entry point of `graphmap` and of `kubectl graphmap`: the library's commands, and those that need a cluster."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING

from graphmap.cli.app import build_app, run
from graphmap_operator.agent.command import agent
from graphmap_operator.command import operator

if TYPE_CHECKING:
    from graphmap.planning.snapshot import LiveCluster


def _connect(kubeconfig: str | None, context: str | None) -> LiveCluster:
    from graphmap_operator.live import ClusterReader  # The Kubernetes client takes most of a second to import.

    return ClusterReader(kubeconfig, context)


def main(arguments: list[str] | None = None) -> None:
    app = build_app(_connect)
    app.command()(operator)
    app.command()(agent)
    run(app, arguments, "kubectl graphmap" if Path(sys.argv[0]).stem == "kubectl-graphmap" else "graphmap")
