"""Slurm's host lists: `n[08-10,12],m` is n08, n09, n10, n12 and m."""

import re
from itertools import product

from graphmap.discover.limits import MAX_ITEMS, check_count, check_items
from graphmap.errors import InvalidInput

MAX_NAME_LENGTH = 253

_ITEM = re.compile(r"(?:[^][,]++|\[[^][]*+\]|(?!))++")
_RANGE = re.compile(r"([0-9]{1,18})(?:-([0-9]{1,18}))?")


def expand_hostlist(hostlist: str) -> list[str]:
    """Expands a host list. Its size is checked first, because a few characters can stand for any number of names."""
    check_items(hostlist.count(",") + hostlist.count("["), limit=MAX_ITEMS // 10)
    if _ITEM.sub("", hostlist).strip(","):
        raise InvalidInput(f"{hostlist[:80]!r}: the brackets do not match; write ranges as in n[0-3,12]")
    names: list[str] = []
    for item in _ITEM.findall(hostlist):
        choices, count, length = [], 1, 0
        for index, part in enumerate(re.split(r"\[(.*?)\]", item)):
            choices.append(_numbers(part) if index % 2 else [part])
            count, length = count * len(choices[-1]), length + len(choices[-1][-1])
            check_count(len(names) + count)
            if length > MAX_NAME_LENGTH:
                raise InvalidInput(f"{item[:40]!r}…: a name is longer than {MAX_NAME_LENGTH} characters; shorten it")
        names += map("".join, product(*choices))
    return names


def _numbers(ranges: str) -> list[str]:
    numbers: list[str] = []
    for part in ranges.split(","):
        found = _RANGE.fullmatch(part)
        if not found or (last := int(found[2] or found[1])) < (first := int(found[1])):
            raise InvalidInput(f"[{ranges[:80]}]: {part[:80]!r} is not a range; write rising numbers, as in n[0-3,12]")
        check_count(len(numbers) + last - first + 1)
        numbers += (str(number).zfill(len(found[1])) for number in range(first, last + 1))
    return numbers
