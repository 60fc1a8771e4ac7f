"""Each cable's bandwidth: from the source if it has one, else from a flag, and never from a guess.

The notes count the links of each kind, and give an example of every speed that was not plain.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from math import isclose

from graphmap.discover.rates import Doubt, Rate, read_label, read_value, spell_bandwidth
from graphmap.discover.speeds import Speeds
from graphmap.discover.wiring import Cable, Speed, SubstrateLink
from graphmap.errors import InvalidInput
from graphmap.files.objects import blaming
from graphmap.spec.base import some
from graphmap.spec.quantities import parse_positive_bandwidth

LEAST_BARE_BANDWIDTH = 1e6
"""If all of a file's numbers with no unit are smaller than this, they are not bits per second."""
LEAST_BANDWIDTH = 1e3
"""A number with no unit that is smaller than this is never read as bits per second."""
GREATEST_BANDWIDTH = 1e18


def settle_bandwidths(
    cables: Sequence[Cable], heights: Mapping[str, int], added: int, speeds: Speeds, notes: list[str]
) -> list[SubstrateLink]:
    """Gives each cable a bandwidth: the source's, or else that of the flag for the tier of its lower end.

    The last `added` cables lead to an added core. They are a tier of their own, above all the others.
    """
    stated = _StatedSpeeds(cables, speeds.unit).read(notes)
    tiers = [min(heights[cable.a], heights[cable.b]) for cable in cables]
    tiers[len(tiers) - added :] = [max(heights.values())] * added
    lacking: dict[int, dict[str, None]] = defaultdict(dict)
    for cable, tier, own in zip(cables, tiers, stated, strict=True):
        if own is None:
            lacking[tier][min(cable[:2], key=heights.__getitem__)] = None
    node_flag = "--node-bandwidth"
    if speeds.node is None and speeds.uplinks and 1 not in heights.values():
        # In a mesh of nodes, a link is a node's own and an uplink alike, so either flag will do.
        speeds, node_flag = Speeds(speeds.uplinks[0], speeds.uplinks), "--uplink"
    upper = sorted(lacking.keys() - {0}, reverse=True)
    every = sorted(set(tiers) - {0}, reverse=True)
    if len(speeds.uplinks) == len(every):  # The source's speeds may make some of the flags needless.
        speeds = Speeds(speeds.node, [flag for tier, flag in zip(every, speeds.uplinks, strict=True) if tier in upper])
    node_bandwidth, uplinks = speeds.fill(0 in lacking, [f"[{some(list(lacking[tier]), 2)}]" for tier in upper])
    typed = {0: node_bandwidth, **dict(zip(upper, uplinks, strict=True))}
    flags = {tier: max(round(parse_positive_bandwidth(typed[tier])), 1) for tier in lacking}

    counts = Counter({"the file": 0, "--node-bandwidth": 0, "--uplink": 0})
    links = []
    for cable, tier, own in zip(cables, tiers, stated, strict=True):
        counts["the file" if own else "--uplink" if tier else node_flag] += 1
        links.append(SubstrateLink(cable.a, cable.b, own or flags[tier]))
    origins = ", ".join(f"{count:,} from {origin}" for origin, count in counts.items())
    notes.append(f"speeds of the links: {origins}")
    return links


class _StatedSpeeds:
    def __init__(self, cables: Sequence[Cable], unit: str | None) -> None:
        self._cables = cables
        self._unit = parse_positive_bandwidth(unit) if unit else None
        self._values: dict[str, Rate] = {}
        for a, b, speeds in cables:
            for speed in speeds:
                if speed.value and speed.value not in self._values:
                    with blaming(f"link {a} ↔ {b}"):
                        self._values[speed.value] = read_value(speed.value)
        self._in_bits = any(rate.bare and (rate.amount or 0) >= LEAST_BARE_BANDWIDTH for rate in self._values.values())

    def read(self, notes: list[str]) -> list[int | None]:
        known: dict[tuple[Speed, ...], tuple[int | None, list[Doubt | None]]] = {}
        doubted: dict[Doubt | None, list[Cable]] = defaultdict(list)
        amounts = []
        for cable in self._cables:
            if cable.speeds not in known:
                known[cable.speeds] = self._cable(cable)
            amount, doubts = known[cable.speeds]
            amounts.append(amount)
            for doubt in doubts:
                doubted[doubt].append(cable)
        for doubt, (first, *others) in doubted.items():
            texts = list(dict.fromkeys(text for speed in first.speeds for text in speed if text))
            where = f"{first.a} ↔ {first.b}" + (f" and {len(others):,} more" if others else "")
            if doubt is None:
                fix = "if 1 means 1G, add --speed-unit 1G"
                notes.append(f"the speed {texts[0]} has no unit and is not used on {where}; {fix}")
            else:
                used = f" is {spell_bandwidth(amount)}" if (amount := known[first.speeds][0]) else ""
                notes.append(f"{doubt}: {' and '.join(map(repr, texts))}{used} on {where}")
        return amounts

    def _cable(self, cable: Cable) -> tuple[int | None, list[Doubt | None]]:
        """Returns the cable's speed and the doubts about it. A doubt of None means that a number lacks its unit."""
        rates = [self._speed(speed) for speed in cable.speeds]
        amounts = {round(min(rate.amount, GREATEST_BANDWIDTH)) for rate in rates if rate.amount}
        if not amounts.isdisjoint((0, GREATEST_BANDWIDTH)):
            text = next(text for speed in cable.speeds for text in speed if text)
            raise InvalidInput(f"link {cable.a} ↔ {cable.b}: the speed {text!r} is out of range; write one such as 25G")
        doubts = [rate.doubt for rate in rates if (rate.doubt or rate.bare) and (rate.amount or not amounts)]
        return min(amounts, default=None), list(dict.fromkeys(doubts + [Doubt.DIRECTIONS] * (len(amounts) > 1)))

    def _speed(self, speed: Speed) -> Rate:
        """Returns the speed in bits per second. The result is marked `bare` if the unit is still unknown."""
        value, label = self._values.get(speed.value, Rate()), read_label(speed.label)
        if label.bare:  # Such a label is often a cost or an id. It is a speed if --speed-unit can mean nothing else.
            label = Rate(label.amount * self._unit) if label.amount and self._unit and not self._values else Rate()
        if value.bare and (bare := value.amount):
            if self._unit:
                value = Rate(bare * self._unit)
            elif self._in_bits and bare >= LEAST_BANDWIDTH:
                value = Rate(bare, Doubt.BARE)
            else:
                value = Rate(bare=True)
        if not value.amount:
            return label if label != Rate() else value
        if label.amount and not isclose(label.amount, value.amount, rel_tol=0.05):
            return Rate(value.amount, Doubt.DISAGREES)
        return Rate(value.amount, value.doubt or (None if label.doubt is Doubt.BYTES else label.doubt))
