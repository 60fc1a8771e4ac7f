"""How large a source may be. Readers check these as they go, so that a refusal costs little time and memory."""

from graphmap.errors import InvalidInput
from graphmap.spec.limits import MAX_LINKS

MAX_CABLES = 100_000
"""The most cables, or devices, in a source. Three levels of switches over 4,096 hosts with 8 rails have 98,304."""
MAX_ITEMS = 2_500_000
"""The most values, words or tags in one file. That is 25 for each cable, and takes half a gigabyte at worst."""
MAX_YAML_ITEMS = 1_000_000
"""The most items in a YAML file. It is lower than MAX_ITEMS, because YAML takes several times as long to read."""

ADVICE = "describe a part of the network, or a large tree by node labels"


def check_count(count: int, things: str = "cables", source: str = "") -> None:
    if count > MAX_CABLES:
        raise InvalidInput(
            f"{source and f'{source}: '}there are more than {MAX_CABLES:,} {things}, too many to merge into a"
            f" Substrate's limit of {MAX_LINKS:,} links; {ADVICE}"
        )


def check_items(count: int, source: str = "", limit: int = MAX_ITEMS) -> None:
    if count > limit:
        raise InvalidInput(
            f"{source and f'{source}: '}the file has more than the limit of {limit:,} items, which is room for"
            f" {MAX_CABLES:,} links; {ADVICE}"
        )
