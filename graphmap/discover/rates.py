"""Reading a speed from text: `2.5 Gbit/s`, `2x10GE`, `OC-48`, `4xHDR` or `34-45 Mbps`.

Where the text allows more than one reading, the lowest is taken and the doubt is returned with it.
"""

import re
from decimal import Decimal
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from graphmap.errors import InvalidInput
from graphmap.spec.quantities import POSITIVE_BANDWIDTH, parse_positive_bandwidth


class Doubt(StrEnum):
    """Why a speed is uncertain. Each value is the start of a note for the user."""

    DIRECTIONS = "links with a different speed in each direction take the lower"
    SEVERAL = "links with two speeds, or a range, take the lowest"
    BOUND = "links whose speed is only a bound take that bound"
    BYTES = "a B in a label is read as bits, though it may mean bytes"
    DISAGREES = "links whose label or second attribute gives another speed take that of their first attribute"
    BARE = "large numbers with no unit are read as bits per second, unless you give --speed-unit"
    UNKNOWN = "speeds that are 0 or unknown are not used"
    UNCLEAR = "numbers such as 1,544 can be read in two ways, and are not used until you remove the comma"


class Rate(NamedTuple):
    amount: float | None = None
    """The speed in bits per second, or the number as written if `bare` is set."""
    doubt: Doubt | None = None
    bare: bool = False
    """Whether the text was a number with no unit."""


_PREFIXES = {"": 1.0, "k": 1e3, "m": 1e6, "g": 1e9, "t": 1e12}
_LANES = {
    "SDR": 2e9,
    "DDR": 4e9,
    "QDR": 8e9,
    "FDR10": 10e9,
    "FDR": 13.636e9,
    "EDR": 25e9,
    "HDR": 50e9,
    "NDR": 100e9,
    "XDR": 200e9,
}
"""What one InfiniBand lane carries after its line code. A 4x QDR link signals at 40G and carries 32G."""
_CARRIERS = {
    **{f"OC{level}": 51.84e6 * level for level in (1, 3, 12, 24, 48, 192, 768)},
    **{f"STM{level}": 155.52e6 * level for level in (1, 4, 16, 64, 256)},
    "T1": 1.544e6,
    "DS1": 1.544e6,
    "T2": 6.312e6,
    "T3": 44.736e6,
    "DS3": 44.736e6,
    "E1": 2.048e6,
    "E3": 34.368e6,
    "FE": 100e6,
    "GE": 1e9,
    "GBE": 1e9,
    "GIGE": 1e9,
}

_NUMBER = r"(?:[0-9]{1,20}+(?:[.,][0-9]{1,20}+|(?!))*+|\.[0-9]{1,20}+)(?:[eE][-+]?[0-9]{1,2})?"
_BARE = re.compile(rf"\+?{_NUMBER}")
_INFINIBAND = re.compile(rf"\b(1|2|4|8|12) ?x ?({'|'.join(_LANES)})\b", re.I)
_TIMES = r"(?<![^\W_])(?<![.,])(?:(?P<before>[1-9][0-9]{0,2}|N) ?[x×*] ?)?"
_TIMES_AFTER = r"(?: ?[x×*] ?(?P<after>[1-9][0-9]{0,2}))?(?![^\W_])"
_UNIT = r"(?P<unit>(?:bits?|bytes?|b)(?:ps|/sec|/s|s)?|pbs|(?<=g)(?:ig)?(?:b?e)?|base[-\w]*)"
# A figure is an optional count (2x), the start of a range (34-), a number, a prefix, a unit, and an optional count.
_FIGURE = re.compile(
    rf"{_TIMES}(?:(?<!/)(?P<other>{_NUMBER})(?: ?[-–/] ?| to )(?:(?P<middle>{_NUMBER})/)?)?(?P<number>{_NUMBER})[- ]?"
    rf"(?P<prefix>[kmgt](?:(?:ilo|ega|iga|era)(?=b))?)?{_UNIT}?{_TIMES_AFTER}",
    re.I,
)
# Ports have names such as e1, E1/1 and GE0/0/1, so case matters here, and so does what follows.
_CARRIER = re.compile(
    rf"{_TIMES}(?P<name>(?i:OC|STM)[- ]?[0-9]{{1,3}}|(?:T|DS|E)-?[123]|FE|GE|GbE|Gig[Ee])c?(?![-/.: ][0-9]+(?![ x*]))"
    rf"{_TIMES_AFTER}"
)
_BOUND = re.compile(
    r"[<>≤≥]=? ?[0-9]|(?:less than|more than|up to|over) [0-9]|(?:and|or) (?:more|less|below)|\bN ?[x*]"
)


def spell_bandwidth(bits: int) -> str:
    """Formats bits per second as a Kubernetes quantity, with no rounding."""
    power = min((len(str(bits)) - 1) // 3, 5)
    return f"{Decimal(bits).scaleb(-3 * power).normalize():f}{['', *'kMGTP'][power]}"


def read_value(text: str) -> Rate:
    """Reads a field that is meant for the speed. Raises InvalidInput if it holds a number that is not a speed."""
    if re.fullmatch(POSITIVE_BANDWIDTH, text) and not _BARE.fullmatch(text):
        return Rate(parse_positive_bandwidth(text))
    rate = read_label(text)
    if text.startswith("-") and text[1:2].isdigit():
        raise InvalidInput(f"the speed {text!r} is negative; remove the minus sign")
    if rate.doubt is Doubt.BYTES:
        raise InvalidInput(f"the speed {text!r} may be bits or bytes; write bits per second, such as 10G or 80G")
    if rate == Rate() and re.search("[1-9]", text):
        raise InvalidInput(f"the speed {text!r} is not a bandwidth; write bits per second, such as 25G or 45 Mbps")
    return rate if rate.amount else Rate(None, rate.doubt or Doubt.UNKNOWN)


@lru_cache(maxsize=4096)
def read_label(text: str) -> Rate:
    """Reads a speed from free text. Speeds that are joined by a plus sign are added up."""
    text = " ".join(text.split())
    if grouped := re.match(r"[1-9][0-9]{0,2}( [0-9]{3})+(?![0-9])(?=$| )", text):  # As in 10 000 Mbps.
        text = grouped[0].replace(" ", "") + text[grouped.end() :]
    try:
        if _BARE.fullmatch(text):
            return Rate(_number(text), bare=True)
        parts = [found for part in re.split(r" \+ |(?<=[GMs])\+(?=[0-9])", text) if (found := _speeds(part))]
    except ValueError:
        return Rate(None, Doubt.UNCLEAR)
    if not parts or not all(map(min, parts)):
        return Rate()
    amount = sum(map(min, parts))
    if re.search(r"[0-9] ?[kKMGT](?:B(?![a-zA-Z])|B[pP][sS]|[bB]ytes?)", text):
        return Rate(amount, Doubt.BYTES)
    if any(len(set(found)) > 1 for found in parts):
        return Rate(amount, Doubt.SEVERAL)
    return Rate(amount, Doubt.BOUND if _BOUND.search(text) else None)


def _speeds(text: str) -> list[float]:
    """Returns the speeds in the text. Numbers are preferred to carriers' names, so `45 Mbps DS-3` is 45M."""
    if lanes := [int(width) * _LANES[name.upper()] for width, name in _INFINIBAND.findall(text)]:
        return lanes
    sure: list[float] = []
    unsure: list[float] = []
    for found in _FIGURE.finditer(text):
        prefix, unit = found["prefix"] or "", (found["unit"] or "").lower()
        if not prefix and unit.startswith("base"):
            prefix = "M"  # As in 1000BASE-T.
        if (not unit and prefix in ("", "m", "t")) or (not prefix and unit in ("b", "bs", "pbs")):
            continue  # A count, or a length such as 5m.
        numbers = [_number(number) for number in found.group("other", "middle", "number") if number]
        speeds = [number * _PREFIXES[prefix[:1].lower()] * _times(found) for number in numbers]
        # The 3M of `100G DAC 3M` is a length, but the 50M of `1G/50M` is a speed.
        apart = not re.search("[-–/]", text[max(found.start() - 2, 0) : found.end() + 2])
        (unsure if not unit and prefix == "M" and apart and max(numbers) <= 30 else sure).extend(speeds)
    if unsure and re.search(r"(?i)\b(DAC|AOC|cable|patch|length|cat ?[5-8])", text):
        unsure = []
    carriers = ((re.sub("[- ]", "", found["name"]).upper(), _times(found)) for found in _CARRIER.finditer(text))
    return sure or unsure or [_CARRIERS[name] * times for name, times in carriers if name in _CARRIERS]


def _times(found: re.Match[str]) -> int:
    before, after = (int(count) if count and count.isdecimal() else 1 for count in found.group("before", "after"))
    return before * after


def _number(text: str) -> float:
    """Parses a number. Raises ValueError for `1,544`, whose comma may be a decimal point or may group thousands."""
    if re.fullmatch(r"[1-9][0-9]{0,2}((,[0-9]{3}){2,}|,000)", text):
        return float(text.replace(",", ""))
    return float(text if re.fullmatch(r"[1-9][0-9]{0,2},[0-9]{3}", text) else text.replace(",", "."))
