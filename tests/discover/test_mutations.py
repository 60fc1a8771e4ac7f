"""A spoilt file gives a Substrate or a clear error, and never a traceback."""

import random
import re

import pytest
import yaml

from graphmap.discover.assembly import DiscoverOptions
from graphmap.discover.sources import from_text
from graphmap.discover.speeds import Speeds
from graphmap.errors import InvalidInput
from graphmap.files.text import Text
from tests.discover.results import FILES

ROUNDS = 150
WORDS = [
    *("", " ", "\n", "\0", "\\", '"', "'", "[", "]", "{", "}", "<", ">", "=", ",", ":", "#", "--", "&#0;", "é", "😀"),
    *("0", "-1", "1e999", "NaN", "9" * 5000, "[0-99999999]", "null", "true", "[]", "{}", "[[]]", "\\ud800", "a" * 700),
]


def mutate(content, chance):
    pieces = re.findall(r".*\n" if chance.random() < 0.25 else r'"[^"\n]*"|[\w.]+|\s+|.', content)
    for _ in range(chance.choice((1, 1, 2, 4))):
        at, other = chance.randrange(len(pieces)), chance.choice(pieces)
        word = chance.choice(WORDS)
        pieces[at] = chance.choice(("", other, word, f'"{word}"', pieces[at] + word, pieces[at] + other))
    return "".join(pieces[: chance.randrange(len(pieces))] if chance.random() < 0.05 else pieces)


def outcome(content):
    try:
        draft = from_text(Text("source", content), DiscoverOptions(Speeds("25G", ["100G"])))
    except InvalidInput as error:
        return "refused" if str(error).startswith("source") else f"refused with no place: {error}"
    printed = yaml.load(draft.finish(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))["spec"]
    assert [link["between"] for link in printed["links"]] == [link["between"] for link in draft.spec["links"]]
    return "read"


@pytest.mark.parametrize("path", sorted(FILES.iterdir()), ids=lambda path: path.name)
def test_a_spoilt_file(path):
    chance, original = random.Random(path.name), path.read_text()
    outcomes = set()
    for _ in range(ROUNDS):
        content = mutate(original, chance)
        try:
            outcomes.add(outcome(content))
        except Exception as error:
            error.add_note(repr(content))
            raise
    assert outcomes == {"read", "refused"}
