"""Short names for devices, for plots and reports. A long name loses what it shares with others, and stays unique."""

import re
from collections import Counter
from collections.abc import Sequence

from graphmap.spec.names import CORE

LONGEST_NAME = 22
_SEPARATOR = re.compile(r"[-._/]")


def short_names(names: Sequence[str]) -> list[str]:
    """Returns the names, with the long ones cut to the host name, or else without the words that others have too."""
    names = ["".join(letter if letter.isprintable() else "?" for letter in name) for name in names]
    hosts = _where_unique([name if _fits(name) or "/" in name else name.partition(".")[0] for name in names], names)
    starts = Counter(name[: cut.end()] for name in hosts for cut in _SEPARATOR.finditer(name))
    ends = Counter(name[cut.start() :] for name in hosts for cut in _SEPARATOR.finditer(name))
    trimmed = _where_unique([_trimmed(name, starts, ends) for name in hosts], hosts)
    half = LONGEST_NAME // 2
    return _where_unique([name if _fits(name) else f"{name[: half - 1]}…{name[-half:]}" for name in trimmed], trimmed)


def labels(names: Sequence[str]) -> list[str]:
    """Returns short names for a map. A tier's switch needs only its own part, since the map shows what is above it."""
    own = [name.rpartition("/")[2] if name.startswith(f"{CORE}/") else name for name in names]
    distinct = list(dict.fromkeys(own))
    short = dict(zip(distinct, short_names(distinct), strict=True))
    return [short[name] for name in own]


def _fits(name: str) -> bool:
    return len(name) <= LONGEST_NAME


def _trimmed(name: str, starts: Counter[str], ends: Counter[str]) -> str:
    """Drops a word at a time until the name fits, from the end that more names share. One word always stays."""
    cuts, start, end, short = [cut.start() for cut in _SEPARATOR.finditer(name)], 0, len(name), name
    while cuts and not _fits(short):
        same_start, same_end = starts[name[: cuts[0] + 1]], ends[name[cuts[-1] :]]
        if max(same_start, same_end) < 2:
            break
        start, end = (cuts.pop(0) + 1, end) if same_start > same_end else (start, cuts.pop())
        short = "…" * (start > 0) + name[start:end] + "…" * (end < len(name))
    return short


def _where_unique(shorter: Sequence[str], names: Sequence[str]) -> list[str]:
    uses = Counter(shorter)
    return [short if short and uses[short] == 1 else name for short, name in zip(shorter, names, strict=True)]
