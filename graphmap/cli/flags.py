"""The arguments and flags that several commands share."""

from enum import StrEnum
from typing import Annotated

import typer

STARVATION_TIMEOUT = "5m"


class Output(StrEnum):
    TABLE = "table"
    JSON = "json"


OutputFlag = Annotated[Output, typer.Option("--output", "-o", help="The form of the result.")]
Files = Annotated[
    list[str] | None, typer.Argument(metavar="FILE...", help="Manifests or folders of them; - is standard input.")
]
Uplinks = Annotated[
    list[str] | None,
    typer.Option(metavar="Q", help="A switch's link upward: once for all tiers, or once for each, coarsest first."),
]
TierLabels = Annotated[
    list[str] | None,
    typer.Option(metavar="KEY", help="Use these node labels as the tiers, coarsest first, not the known ones."),
]
ZonePriceFlag = Annotated[
    str | None,
    typer.Option(metavar="PRICE", help="What a GB between two zones costs, such as 0.02. The default is the cloud's."),
]
