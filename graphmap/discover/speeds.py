"""Where a discovered link's bandwidth comes from: the source if it says, else a flag, and never a guess."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from graphmap.errors import InvalidInput
from graphmap.files.objects import blaming
from graphmap.spec.quantities import parse_positive_bandwidth, parse_positive_quantity
from graphmap.units import format_bandwidth

LEAST_BARE_BANDWIDTH = 1e6
"""A smaller number with no unit is surely not bits per second, and nothing says what it is."""


@dataclass(frozen=True)
class Speeds:
    """The flags, as they were typed."""

    node: str | None
    uplinks: Sequence[str]
    unit: str | None = None

    def __post_init__(self) -> None:
        flags = [("--node-bandwidth", self.node), ("--speed-unit", self.unit), *(("--uplink", q) for q in self.uplinks)]
        for flag, value in flags:
            with blaming(flag):
                if value is not None:
                    parse_positive_bandwidth(value)

    def stated(self, speed: object) -> str | None:
        """The bandwidth that a speed in the source stands for; None if it has no unit and no flag gives one."""
        text = re.sub(r"\s*([kMGT]?)(bps|b/s|bit/s|bit)?$", r"\1", str(speed).strip(), count=1)
        if not re.fullmatch(r"[-+.0-9eE]+", text):
            parse_positive_bandwidth(text)
            return text
        number = parse_positive_quantity(text)
        if self.unit is None and number < LEAST_BARE_BANDWIDTH:
            return None
        bits = round(number * parse_positive_bandwidth(self.unit or 1))
        short = format_bandwidth(bits)
        return short if parse_positive_bandwidth(short) == bits else str(bits)

    def fill(self, nodes_lack: bool, tiers: Sequence[str]) -> tuple[str, list[str]]:
        """The bandwidth of a node's link and of each named tier's uplink. One error names every missing flag."""
        faults = []
        if nodes_lack and self.node is None:
            faults.append("the source gives no bandwidth for the nodes' links; add --node-bandwidth, such as 25G")
        if tiers and len(self.uplinks) not in (1, len(tiers)):
            how = "add --uplink, such as 100G" if len(tiers) == 1 else "give --uplink once for all, or once for each"
            given = f" ({len(self.uplinks)} were given)" if self.uplinks else ""
            faults.append(f"the source gives no bandwidth for the uplinks of {', '.join(tiers)}; {how}{given}")
        if faults:
            raise InvalidInput("\n".join(faults))
        return self.node or "", (list(self.uplinks) * len(tiers))[: len(tiers)]
