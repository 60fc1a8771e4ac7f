"""The devices' names in the Substrate. A host needs the name of its Node, which is rarely the name in the source."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Container, Iterable, Mapping, Sequence
from itertools import count

from graphmap.cluster.nodes import NodeRecord
from graphmap.discover.wiring import Wiring
from graphmap.errors import InvalidInput
from graphmap.spec.base import some
from graphmap.spec.identifiers import DNS_NAME
from graphmap.spec.names import HOSTNAME_LABEL

MAX_NAME_LENGTH = 240
"""The longest name that is made. A Node's may have 253 characters, which leaves room for a distinguishing number."""


def short_name(name: str) -> str:
    """Returns the name in lower case and without its domain. An IP address is returned whole."""
    name = name.strip().lower()
    return name if re.fullmatch(r"[0-9.]+", name) else name.partition(".")[0]


def unused_name(name: str, taken: Container[str]) -> str:
    return next(each for number in count() if (each := f"{name}-{number}" if number else name) not in taken)


def match_nodes(names: Mapping[str, str], nodes: Sequence[NodeRecord], notes: list[str]) -> dict[str, str]:
    """The Node of each device that has one. The stricter comparisons go first, and a match has to be the only one."""
    matched: dict[str, str] = {}
    doubtful: dict[str, str] = {}
    for spell in (str, _node_name, _short_node_name):
        taken = set(matched.values())
        devices = _by_spelling(((key, name) for key, name in names.items() if key not in matched), spell)
        free = [node for node in nodes if node.name not in taken]
        by_name = _by_spelling(((node.name, node.name) for node in free), spell)
        by_label = _by_spelling(((node.name, node.labels.get(HOSTNAME_LABEL, "")) for node in free), spell)
        for spelling, keys in sorted(devices.items(), key=lambda item: item[0] not in by_name):
            candidates = [name for name in by_name.get(spelling) or by_label.get(spelling, []) if name not in taken]
            if len(keys) == len(candidates) == 1:
                matched[keys[0]] = candidates[0]
                taken.add(candidates[0])
            elif candidates:
                doubtful[keys[0]] = f"{some([names[key] for key in keys])} with {some(candidates)}"
    if unsettled := [f"({text})" for key, text in doubtful.items() if key not in matched]:
        notes.append(f"names that match in more than one way are not matched: {some(unsettled)}; write them in full")
    return matched


def choose_names(wiring: Wiring, matched: Mapping[str, str], reserved: Collection[str]) -> dict[str, str]:
    """Gives each device a valid, unique name. Hosts choose first, and only a matched host gets a `reserved` name."""
    hosts, given = wiring.hosts, wiring.names
    others = [key for key in given if key not in matched]
    impossible = {key: given[key] for key in others if key in hosts and not _is_node_name(given[key])}
    wanted = {key: given[key] if key in hosts else _device_name(given[key]) for key in others}
    wanted |= {key: (_device_name if wiring.keep_names else _node_name)(name) for key, name in impossible.items()}
    owners = dict.fromkeys(reserved, "")
    for key in sorted(others, key=lambda key: (key not in hosts, wanted[key] != given[key])):
        owners.setdefault(wanted[key], key)
    names: dict[str, str] = {}
    taken = set(owners)
    for key in given:
        name = matched.get(key) or wanted[key]
        if key not in matched and (not name or owners[name] != key):
            taken.add(name := unused_name(f"{name[:MAX_NAME_LENGTH] or 'device'}-{len(names)}", taken))
        names[key] = name

    if impossible and wiring.keep_names:
        fix = "match them to the Nodes with --cluster or --nodes"
        wiring.notes.append(f"no Node can have these names: {some(list(impossible.values()))}; {fix}")
    elif impossible:
        changes = [f"{name!r} is {names[key]}" for key, name in impossible.items()]
        wiring.notes.append(f"no Node can have these names, so they are renamed: {some(changes)}")
    renamed = [key for key in others if key not in impossible and names[key] != given[key]]
    if changes := [f"{given[key]!r} is {names[key]}" for key in renamed]:
        wiring.notes.append(f"renamed to be valid and distinct: {some(changes)}")
    return names


def _by_spelling(pairs: Iterable[tuple[str, str]], spell: Callable[[str], str]) -> dict[str, list[str]]:
    groups = defaultdict(list)
    for key, name in pairs:
        if spelling := spell(name):
            groups[spelling].append(key)
    return groups


def _is_node_name(name: str) -> bool:
    try:
        return bool(DNS_NAME.check(name))
    except InvalidInput:
        return False


def _node_name(name: str) -> str:
    labels = re.sub(r"[^a-z0-9.-]+", "-", name[:MAX_NAME_LENGTH].lower()).replace(".-", "-").split(".")
    return ".".join(filter(None, (label.strip("-") for label in labels)))


def _short_node_name(name: str) -> str:
    return short_name(_node_name(name))


def _device_name(name: str) -> str:
    return "-".join(re.sub(r"[\x00-\x1f\x7f\ud800-\udfff]", " ", name[:600]).split())
