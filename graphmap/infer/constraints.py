"""What annotations ask about topology domains: GraphMap's `within`, and those for Kueue, KAI and Volcano.

Nothing is dropped in silence. An annotation that cannot be followed is `ignored`, or `unsupported` if it is required.
"""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from graphmap.cluster.other_schedulers import GPU_SHARES, is_for_another_scheduler
from graphmap.errors import InvalidInput
from graphmap.spec.fields import Field
from graphmap.spec.identifiers import LABEL_KEY
from graphmap.spec.names import SMALLEST_LABEL, TIER_LABEL, WITHIN_ANNOTATION

KUEUE, KAI, VOLCANO = "kueue.x-k8s.io/podset-", "kai.scheduler/", "volcano.sh/network-topology-"
SEGMENT = f"{KAI}segment-"
MINIMUM_KEYS = (f"{KAI}batch-min-member", "scheduling.volcano.sh/group-min-member")
MOST_DOMAINS = 8
"""The most labels in one annotation."""
_NEED_NOTHING = (f"{KUEUE}unconstrained-topology", f"{KAI}topology", f"{KAI}skip-podgrouper")


class Domain(NamedTuple):
    """Some pods share a value of a node label. The fields are those of a graph's `domains`; `length` is `count`."""

    label: str
    size: int | None = None
    required: bool = True
    exclusive: str = ""
    """If set, the name of the rules whose groups each have a domain to themselves."""
    offset: int = 0
    length: int | None = None
    shared: str = ""
    """If set, the pods of all templates that give this name are one group."""


class Constraints(NamedTuple):
    domains: tuple[Domain, ...] = ()
    ignored: tuple[str, ...] = ()
    """A sentence for each thing that is not followed, and that the pods can do without."""
    unsupported: tuple[str, ...] = ()
    """A sentence for each thing that is required and cannot be followed."""

    @property
    def needs_graph(self) -> bool:
        return bool(self.domains or self.unsupported)

    @property
    def is_required(self) -> bool:
        return bool(self.unsupported) or any(each.required for each in self.domains)


def merged(parts: Iterable[Constraints]) -> Constraints:
    by_field = zip(Constraints(), *parts, strict=True)
    return Constraints(*(tuple(dict.fromkeys(item for each in own for item in each)) for own in by_field))


def not_followed(what: str, required: bool, why: str = "") -> Constraints:
    sentence = f"GraphMap {'cannot' if required else 'does not'} follow {what[:300]}" + f": {why[:500]}" * bool(why)
    return Constraints(unsupported=(sentence,)) if required else Constraints(ignored=(sentence,))


def read_constraints(annotations: Mapping[str, str], slice_size: int | None = None) -> Constraints:
    """Reads a job's or a pod template's annotations. `slice_size` is the size of a slice that states none."""
    found, used = list[Constraints](), {*_NEED_NOTHING, *MINIMUM_KEYS}

    def other(key: str) -> str | None:
        used.add(key)
        return annotations.get(key)

    def size(key: str, default: int | None = None) -> int:
        if (text := other(key)) is None and default is None:
            raise InvalidInput(f"it needs {key} beside it")
        return default or 1 if text is None else parse_count(text, f"{key} ")

    def one(required: bool, shared: str = "") -> Callable[[str], list[Domain]]:
        return lambda text: [Domain(node_label(text), required=required, shared=other(shared) or "")]

    def runs(required: bool, key: str, default: int | None = None) -> Callable[[str], list[Domain]]:
        return lambda text: [Domain(node_label(text), size(key, default), required)]

    def volcano(_: str) -> list[Domain]:
        mode, tier = other(f"{VOLCANO}mode"), other(f"{VOLCANO}highest-tier")
        return [tier_domain(Field(mode, ("the mode",)), None if tier is None else parse_count(tier, "the tier ", 0))]

    readers: dict[str, Callable[[str], Iterable[Domain]]] = {
        WITHIN_ANNOTATION: parse_within,
        f"{KUEUE}required-topology": one(True, f"{KUEUE}group-name"),
        f"{KUEUE}preferred-topology": one(False, f"{KUEUE}group-name"),
        f"{KUEUE}slice-required-topology": runs(True, f"{KUEUE}slice-size", slice_size),
        f"{KUEUE}slice-required-topology-constraints": _parse_slices,
        f"{KAI}topology-required-placement": one(True),
        f"{KAI}topology-preferred-placement": one(False),
        f"{SEGMENT}topology-required-placement": runs(True, f"{SEGMENT}size"),
        f"{SEGMENT}topology-preferred-placement": runs(False, f"{SEGMENT}size"),
        f"{VOLCANO}highest-tier": volcano,
        f"{VOLCANO}mode": volcano,
    }
    for key in (key for key in readers if key in annotations and key not in used):
        try:
            found.append(Constraints(tuple(readers[key](other(key) or ""))))
        except InvalidInput as error:
            found.append(not_followed(key, "preferred" not in key, str(error)))
    unknown = (key for key in annotations if key not in used and is_for_another_scheduler(key))
    return merged([*found, *(not_followed(key, _is_required(key)) for key in unknown)])


def parse_within(text: str) -> list[Domain]:
    """Parses a list of `LABEL` or `LABEL=SIZE`."""
    if len(items := [item.partition("=") for item in text.split(",")]) > MOST_DOMAINS:
        raise InvalidInput(f"has {len(items):,} labels and the limit is {MOST_DOMAINS}")
    return [Domain(node_label(key), parse_count(size, "the size ") if has else None) for key, has, size in items]


def parse_count(text: str, what: str = "", least: int = 1) -> int:
    if not re.fullmatch(r"[0-9]{1,9}", text.strip()) or int(text) < least:
        raise InvalidInput(f"{what}is {text[:80]!r}; it must be a whole number of at least {least}")
    return int(text)


def node_label(text: str) -> str:
    if text.strip() == SMALLEST_LABEL:
        raise InvalidInput(f"{SMALLEST_LABEL} is only for a graph's `domains`; name a node label")
    return LABEL_KEY.check(text.strip())


def node_label_in(field: Field) -> str:
    text = field.text()
    return field.parsed(lambda _: node_label(text))


def tier_domain(mode: Field, tier: int | None) -> Domain:
    """Returns Volcano's rule. With no tier it sets no limit, and only prefers the lowest."""
    is_hard = mode.one_of("hard", "soft") == "hard"
    return Domain(f"{TIER_LABEL}{1 if tier is None else tier}", required=is_hard and tier is not None)


def read_network_topology(topology: Field, size: int | None = None) -> Constraints:
    """Reads Volcano's field `networkTopology`."""
    if not topology.given:
        return Constraints()
    tier = topology.at("highestTierAllowed")
    if topology.at("highestTierName").text():
        is_hard = topology.at("mode").one_of("hard", "soft") == "hard"
        return not_followed(
            "networkTopology.highestTierName", is_hard, "it reads no HyperNodes, so give highestTierAllowed"
        )
    return Constraints((tier_domain(topology.at("mode"), tier.number(0) if tier.given else None)._replace(size=size),))


def read_queue(queue: Field) -> Constraints:
    if queue.text() in ("", "default"):
        return Constraints()
    return not_followed(f"the queue {queue.text()}", False, "it has no queues or quotas of its own")


def _is_required(key: str) -> bool:
    return "required" in key or "highest-tier" in key or key in GPU_SHARES


def _parse_slices(text: str) -> Iterator[Domain]:
    try:
        layers = Field(json.loads(text), ("the list",)).each()
    except (ValueError, RecursionError):
        raise InvalidInput('it is not JSON such as [{"topology": "example.com/rack", "size": 8}]') from None
    if not 0 < len(layers) <= MOST_DOMAINS:
        raise InvalidInput(f"it must have from 1 to {MOST_DOMAINS} items")
    for layer in layers:
        yield Domain(node_label(layer.at("topology").required().text()), layer.at("size").required().number(1, least=1))
