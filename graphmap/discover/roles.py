"""Which vertices of a graph are cluster nodes, for the formats that do not say.

Roles decide if the file has any. Without them the rules go by the graph's shape and its names.
"""

import re
from collections.abc import Collection, Mapping

ROLE_KEYS = ("type", "kind", "role", "function")
SIZE_KEYS = ("capacity", "cpu")

_HOST_WORDS = ("node", "host", "server", "compute", "worker")
_SWITCH_WORDS = (
    "switch|router|sw|leaf|spine|superspine|core|tor|top[-_ ]of[-_ ]rack|agg|aggregation"
    "|firewall|fw|gateway|bridge|load[-_ ]?balancer"
)
_SWITCH_NAME = re.compile(rf"({_SWITCH_WORDS})[-_. ]?[0-9a-z]?[-_.0-9]*", re.I)
_SWITCH_PART = re.compile(rf"(?<![a-z])({_SWITCH_WORDS})(?![a-z])", re.I)
_HOST_PART = re.compile(rf"(?<![a-z])({'|'.join(_HOST_WORDS)}|client|gpu)(?![a-z])", re.I)
_SWITCH_ROLE = re.compile(r"exit|border|internet|\w+[-_ ](switch|leaf)", re.I)


def named_like_switch(name: str) -> bool:
    """Returns True for names like `sw1` and `dc1-leaf-2`, but not `leaf2-server1` or `gpu1.core.example.com`."""
    if _SWITCH_NAME.fullmatch(name):
        return True
    short = name.partition(".")[0]
    return " " not in short and bool(_SWITCH_PART.search(short)) and not _HOST_PART.search(short)


def choose_hosts(
    around: Mapping[str, Collection[str]], attributes: Mapping[str, Mapping[str, str]], names: Mapping[str, str]
) -> tuple[set[str], str, bool]:
    """Returns the hosts, the rule that chose them in words for the user, and whether that rule is only a guess."""
    roles = {vertex: [own[key].lower() for key in ROLE_KEYS if key in own] for vertex, own in attributes.items()}
    if marked := {vertex for vertex in around if any(role in _HOST_WORDS for role in roles[vertex])}:
        return marked, "vertices whose role is a host's", False
    rest = {vertex for vertex in around if not any(map(_is_switch_role, roles[vertex]))}
    if 0 < len(rest) < len(around):
        return rest, "vertices that have no role such as switch, router or firewall", False
    if sized := {vertex for vertex in around if not attributes[vertex].keys().isdisjoint(SIZE_KEYS)}:
        return sized, "vertices with a capacity", True
    unnamed = {vertex for vertex in around if not named_like_switch(names[vertex])}
    if 2 * len(leaves := {vertex for vertex in around if len(around[vertex]) == 1}) >= len(around):
        if 0 < len(leaves & unnamed) < len(leaves):
            return leaves & unnamed, "vertices with one edge that are not named like switches", True
        return leaves, "vertices with one edge", True
    if 0 < len(unnamed) < len(around):
        return unnamed, "vertices that are not named like switches", True
    return set(around), "all vertices", True


def _is_switch_role(role: str) -> bool:
    return bool(_SWITCH_NAME.fullmatch(role) or _SWITCH_ROLE.fullmatch(role))
