"""kubectl's flags for choosing a cluster. As with kubectl, they may stand before the command or after it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from graphmap.planning.snapshot import LiveCluster

Connect = Callable[[str | None, str | None], "LiveCluster"]
"""A function that connects to a cluster, given a kubeconfig file and a context. None means the default."""

Namespace = Annotated[
    str | None, typer.Option("--namespace", "-n", metavar="NAME", help="The namespace of objects that name none.")
]
Context = Annotated[str | None, typer.Option("--context", metavar="NAME", help="The kubeconfig context to use.")]
Kubeconfig = Annotated[str | None, typer.Option("--kubeconfig", metavar="FILE", help="The kubeconfig file to use.")]


@dataclass(frozen=True)
class Access:
    connector: Connect
    namespace: str | None = None
    context: str | None = None
    kubeconfig: str | None = None

    def with_flags(self, namespace: str | None, context: str | None, kubeconfig: str | None) -> Access:
        return Access(
            self.connector, namespace or self.namespace, context or self.context, kubeconfig or self.kubeconfig
        )

    def connect(self) -> LiveCluster:
        return self.connector(self.kubeconfig, self.context)
