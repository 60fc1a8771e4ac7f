"""Slurm's switches and blocks, whichever of its two files they come from. A block counts as one switch."""

from graphlib import CycleError, TopologicalSorter
from typing import NamedTuple

from graphmap.discover.hostlists import expand_hostlist
from graphmap.discover.limits import check_count
from graphmap.discover.wiring import Cable, Speed, Wiring
from graphmap.errors import InvalidInput
from graphmap.files.objects import blaming
from graphmap.spec.base import some, suggestion


class Keys(NamedTuple):
    """What a file calls each field, for messages."""

    name: str
    nodes: str
    switches: str


class _Switch(NamedTuple):
    place: str
    nodes: list[str]
    switches: list[str]
    speed: str
    """The speed of the links to the switch's children. Slurm does not define its unit."""


class Switches:
    """Collects the switches or blocks of a Slurm file, and turns them into a `Wiring`."""

    def __init__(self, keys: Keys, blocks: bool = False) -> None:
        self._keys, self._blocks = keys, blocks
        self._noun = "block" if blocks else "switch"
        self._switches: dict[str, _Switch] = {}
        self._cables = 0

    def __bool__(self) -> bool:
        return bool(self._switches)

    def add(self, place: str, name: str, nodes: str, switches: str = "", speed: str = "") -> None:
        with blaming(place):
            if not name:
                raise InvalidInput(f"{self._keys.name}: is missing; each {self._noun} needs a name")
            if earlier := self._switches.get(name):
                raise InvalidInput(f"{self._keys.name}: duplicate of {name} at {earlier.place}; merge the two")
            lists = [expand_hostlist(hostlist) if hostlist else [] for hostlist in (nodes, switches)]
            self._cables += sum(map(len, lists)) or 1
            check_count(self._cables)
        self._switches[name] = _Switch(place, list(dict.fromkeys(lists[0])), list(dict.fromkeys(lists[1])), speed)

    def wiring(self, notes: list[str]) -> Wiring:
        heights = self._heights()
        cables = [
            Cable(child, name, (Speed(switch.speed),) if switch.speed else ())
            for name, switch in self._switches.items()
            for child in (*switch.nodes, *switch.switches)
        ]
        linked = {end for cable in cables for end in cable[:2]}
        if empty := [name for name in self._switches if name not in linked]:
            notes.append(f"each {self._noun} with nothing above or below it is left out: {some(empty)}")
        if self._blocks:
            notes.append("each block is taken for one switch; the block sizes say nothing of cables, and are not used")
        names = {name: name for name in heights if name in linked}
        hosts = {name for name in names if not heights[name]}
        return Wiring(
            names, cables, hosts, "Slurm's nodes", certain=True, heights=heights, keep_names=True, notes=notes
        )

    def _heights(self) -> dict[str, int]:
        heights: dict[str, int] = {}
        switches, keys = self._switches, self._keys
        for switch in switches.values():
            for name in (name for name in switch.nodes if name in switches):
                fix = "rename the block" if self._blocks else f"list it under {keys.switches}"
                raise InvalidInput(
                    f"{switch.place}: {keys.nodes}: duplicate name: {name} is also a {self._noun}; {fix}"
                )
            for name in (name for name in switch.switches if name not in switches):
                fix = suggestion(name, switches, f"add a {keys.name} line for it")
                raise InvalidInput(f"{switch.place}: {keys.switches}: unknown switch {name!r}; {fix}")
            heights |= dict.fromkeys(switch.nodes, 0)
        try:
            for name in TopologicalSorter({name: switch.switches for name, switch in switches.items()}).static_order():
                heights[name] = 1 + max((heights[child] for child in switches[name].switches), default=0)
        except CycleError as error:
            cycle = error.args[1]
            loop = " → ".join(cycle if len(cycle) <= 12 else [*cycle[:10], "…", cycle[-1]])
            raise InvalidInput(f"{switches[cycle[0]].place}: {keys.switches}: {loop} is a loop; break it") from None
        return heights
