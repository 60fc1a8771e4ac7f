"""The flags that give the bandwidths and the price which a source lacks."""

from collections.abc import Sequence
from dataclasses import dataclass

from graphmap.errors import InvalidInput
from graphmap.files.objects import blaming
from graphmap.spec.base import some
from graphmap.spec.quantities import parse_positive_bandwidth, parse_quantity


@dataclass(frozen=True)
class Speeds:
    """`--node-bandwidth`, `--uplink`, `--speed-unit` and `--zone-price`, as they were typed."""

    node: str | None
    uplinks: Sequence[str]
    unit: str | None = None
    zone_price: str | None = None

    def __post_init__(self) -> None:
        flags = [("--node-bandwidth", self.node), ("--speed-unit", self.unit), *(("--uplink", q) for q in self.uplinks)]
        for flag, value in flags:
            with blaming(flag):
                if value is not None:
                    parse_positive_bandwidth(value)
        try:
            parse_quantity("0" if self.zone_price is None else self.zone_price)
        except InvalidInput:
            advice = "write what a GB costs, 0 or more and with no currency, such as 0.02"
            raise InvalidInput(f"--zone-price: {self.zone_price!r} is not a price; {advice}") from None

    def fill(self, nodes_lack: bool, tiers: Sequence[str]) -> tuple[str, list[str]]:
        """The bandwidth of a node's link and of each named tier's uplink. One error names every missing flag."""
        faults = []
        if nodes_lack and self.node is None:
            faults.append("the source gives no bandwidth for the nodes' links; add --node-bandwidth, such as 25G")
        if tiers and len(self.uplinks) not in (1, len(tiers)):
            how = "add --uplink, such as 100G" if len(tiers) == 1 else "give --uplink once for all, or once for each"
            given = f" ({len(self.uplinks)} were given)" if self.uplinks else ""
            faults.append(f"the source gives no bandwidth for the uplinks of {some(list(tiers), 8)}; {how}{given}")
        if faults:
            raise InvalidInput("\n".join(faults))
        return self.node or "", (list(self.uplinks) * len(tiers))[: len(tiers)]
