"""Slurm's topology.conf, of the tree or the block plugin, and what `scontrol show topology` prints."""

import re
from collections.abc import Iterator

from graphmap.discover.limits import check_items
from graphmap.discover.slurm import Keys, Switches
from graphmap.discover.wiring import Wiring
from graphmap.errors import InvalidInput
from graphmap.files.objects import blaming
from graphmap.files.text import Text
from graphmap.spec.base import suggestion

_FILE_KEYS = ("SwitchName", "Nodes", "Switches", "LinkSpeed", "BlockName", "BlockSizes")
_SCONTROL_KEYS = ("Level", "BlockIndex", "BlockSize", "AggregatedBlock")
_KEYS = {key.lower(): key for key in (*_FILE_KEYS, *_SCONTROL_KEYS)}


def read_slurm_conf(text: Text) -> Wiring:
    tree = Switches(Keys("SwitchName", "Nodes", "Switches"))
    blocks = Switches(Keys("BlockName", "Nodes", ""), blocks=True)
    check_items(sum(map(text.content.count, "\n=")), text.source)
    for number, line in _lines(text.content):
        with blaming(place := f"{text.source}:{number}"):
            fields = _fields(line)
        nodes, switches, speed = (fields.get(key, "") for key in ("Nodes", "Switches", "LinkSpeed"))
        if "Level" in fields:  # scontrol lists every node below a switch, and prints 1 if no speed was set.
            nodes, speed = "" if switches else nodes, "" if speed == "1" else speed
        if "BlockName" in fields:
            if stray := fields.keys() & {"SwitchName", "Switches"}:
                raise InvalidInput(f"{place}: {min(stray)}: a block has only Nodes; put a switch on a line of its own")
            blocks.add(place, fields["BlockName"], nodes, speed=speed)
        elif "AggregatedBlock" not in fields and fields.keys() != {"BlockSizes"}:
            tree.add(place, fields.get("SwitchName", ""), nodes, switches, speed)
    notes = ["the file has both switches and blocks; only the switches are used"] if tree and blocks else []
    return (tree or blocks).wiring(notes)


def _lines(content: str) -> Iterator[tuple[int, str]]:
    """Yields each line and its number, with comments removed and lines that end in a backslash joined."""
    pending = []
    for number, line in enumerate([*content.split("\n"), ""], 1):
        pending.append((part := line.partition("#")[0].rstrip()).removesuffix("\\"))
        if not part.endswith("\\"):
            if (whole := "".join(pending)).strip():
                yield number, whole
            pending.clear()


def _fields(line: str) -> dict[str, str]:
    check_items(len(line) // 4)
    fields = {}
    for word in re.sub(r" ?([=,]) ?", r"\1", " ".join(line.split())).split():
        key, equals, value = word.partition("=")
        if key.lower() == "include":
            raise InvalidInput("Include: other files are not read; put that file's lines in place of this one")
        if key.lower() == "ringname":
            raise InvalidInput(f"{key}: rings say nothing of switches; use a topology of the tree or block plugin")
        if key.lower() not in _KEYS or not equals:
            raise InvalidInput(f"{key[:80]}: unknown key; {suggestion(key[:80], _FILE_KEYS)}")
        if _KEYS[key.lower()] in fields:
            raise InvalidInput(f"{key}: duplicate key; join the values with a comma")
        fields[_KEYS[key.lower()]] = value.strip("\"'")
    return fields
