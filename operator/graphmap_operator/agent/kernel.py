"""Updates the kernel in a safe order: it creates the new exits, points the pairs at them, and removes the old exits.

An exit is the route to one neighbour. `routing` describes it.
"""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from pyroute2 import NetlinkError
from pyroute2.netlink.nlsocket import NetlinkSocket

from graphmap.errors import InvalidInput
from graphmap.spec.base import some
from graphmap_operator.agent import reverse_path, routing
from graphmap_operator.agent.chains import base_chains, exit_chain
from graphmap_operator.agent.families import FAMILIES, IPV4, Family
from graphmap_operator.agent.marks import Marks
from graphmap_operator.agent.nftables import Table
from graphmap_operator.agent.routing import Gateway, Nexthop, Part


class Turn(NamedTuple):
    """What this device does with a packet."""

    neighbour: str
    hop: int
    """The device's position on the path. The first node is at position 0."""


class Steering(NamedTuple):
    """What to steer in one address family."""

    pins: Mapping[bytes, Turn] = {}
    """What to do with each pair's packets, by packed source and destination address."""
    gateways: Mapping[str, Collection[Gateway]] = {}
    """The gateways of each neighbour. Packets for a neighbour that is not listed use ordinary routing."""


@dataclass
class KernelUpdate:
    changes: list[str] = field(default_factory=list)
    flows: int = 0
    """How many pins are in the kernel."""
    missed: dict[tuple[Family, str], str] = field(default_factory=dict)
    """The neighbours towards which nothing could be steered, with the reason."""
    fault: str = ""


class Kernel:
    """The kernel's state in the caller's network namespace.

    If the kernel refuses one exit, `KernelUpdate.missed` records it. Any other refusal raises OSError or NetlinkError.
    """

    def __init__(self, mark_mask: int, dry_run: bool = False) -> None:
        self._marks, self._dry_run = Marks(mark_mask), dry_run
        self._numbers = range(1, min(self._marks.exits, routing.MAX_EXITS) + 1)
        self._tables = {family: Table(family) for family in FAMILIES}

    def update(self, steering: Mapping[Family, Steering], interfaces: Collection[str]) -> KernelUpdate:
        """Applies `steering`, and accepts pinned packets on `interfaces`. If both are empty, removes everything."""
        outcome = KernelUpdate()
        steering = {family: steering.get(family, Steering()) for family in FAMILIES}
        if steering[IPV4].pins and (dropping := reverse_path.dropping_marked(interfaces)):
            steering[IPV4] = Steering()
            outcome.fault = f"src_valid_mark with a strict rp_filter would drop steered packets on {some(dropping)}"
        with routing.connect() as netlink:
            outcome.changes += reverse_path.loosen(netlink, interfaces, self._dry_run)
            for family in FAMILIES:
                self._steer(netlink, family, steering[family], outcome)
        return outcome

    def _steer(self, netlink: NetlinkSocket, family: Family, steering: Steering, outcome: KernelUpdate) -> None:
        turns = set(steering.pins.values())
        present = routing.read_exits(netlink, family)
        numbers: dict[str, int] = {}
        tried: set[int] = set()
        for neighbour in sorted({turn.neighbour for turn in turns}):
            try:
                gateways = steering.gateways.get(neighbour, ())
                tried.add(number := self._number_for(family, gateways, present, tried))
                wanted = routing.parts_of(family, number, gateways, self._marks)
                self._replace(netlink, present.get(number, set()), wanted, outcome)
                numbers[neighbour] = number
            except (InvalidInput, NetlinkError) as error:
                outcome.missed[family, neighbour] = str(error.args[-1])

        exits = {
            turn: exit_chain(family, self._marks, number, turn.hop)
            for turn in turns
            if (number := numbers.get(turn.neighbour, 0))
        }
        chains = {chain.name: chain for chain in (*base_chains(family, self._marks), *exits.values())}
        pairs = {pair: exits[turn].name for pair, turn in steering.pins.items() if turn in exits}
        outcome.changes += self._tables[family].update(chains, pairs, self._dry_run)
        outcome.flows += len(pairs)
        for number in sorted(present.keys() - numbers.values()):
            self._replace(netlink, present[number], set(), outcome)

    def _number_for(
        self, family: Family, gateways: Collection[Gateway], present: Mapping[int, set[Part]], taken: Iterable[int]
    ) -> int:
        """Chooses an exit's number: that of an exit with these gateways, as after a restart, or an unused one."""
        if not gateways:
            raise InvalidInput(f"there is no IPv{family.version} next hop")
        free = sorted(set(self._numbers).difference(taken), key=lambda number: (number in present, number))
        if not free:
            raise InvalidInput(f"--mark-mask {self._marks.mask:#x} has room for only {len(self._numbers)} next hops")
        for number in present.keys() & free:
            nexthops = {part for part in present[number] if isinstance(part, Nexthop)}
            if nexthops == set(routing.nexthops_of(family, number, gateways)):
                return number
        return free[0]

    def _replace(self, netlink: NetlinkSocket, present: set[Part], wanted: set[Part], outcome: KernelUpdate) -> None:
        for part in sorted(present - wanted, key=lambda part: (-part.order, str(part))):
            if not self._dry_run:
                routing.remove(netlink, part)
            outcome.changes.append(f"- {part}")
        for part in sorted(wanted - present, key=lambda part: (part.order, str(part))):
            if not self._dry_run:
                part.add(netlink)
            outcome.changes.append(f"+ {part}")
