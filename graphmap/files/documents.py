"""YAML and JSON documents, read as kubectl reads them, within limits.

Values are built straight from libyaml's events, not by one of PyYAML's loaders. That is several times faster, lets
a limit stop the reading at once, and allows kubectl's reading of scalars, in which `1e9` is a number and a date is
text. A field whose value is null is dropped, as the API server drops it.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import yaml

from graphmap.errors import InvalidInput
from graphmap.files.text import Text

MAX_DEPTH = 100
MAX_ALIASED_VALUES = 1_000_000
"""The most values that all of a file's aliases may expand to."""
PLAIN_TEXT = re.compile(r"(?!(?i:y|n|yes|no|on|off|true|false|null)$)[A-Za-z][-A-Za-z0-9_./]*|[0-9.]+[mkKMGTPsh]i?")
"""Matches text that needs no quotes in YAML. Without quotes, kubectl reads `y` as true and `1e9` as a number."""

_WORDS = {
    spelling: value
    for value, words in ((True, "true yes on"), (False, "false no off"), (None, "null ~"))
    for word in words.split()
    for spelling in (word, word.title(), word.upper())
} | {"": None}
_FLOAT = re.compile(r"[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?")
_BASED = re.compile(r"[-+]?0(x[0-9a-fA-F]{1,16}|o?[0-7]{1,21}|b[01]{1,64})")
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,18}")
_TOO_DEEP = f"values are nested deeper than the limit of {MAX_DEPTH} levels"


class Document(NamedTuple):
    place: str
    """The file and the line at which the document starts."""
    value: Any
    repeated_keys: list[str]
    """The keys that appear twice in one map. The last value was kept."""
    bare_letters: list[str]
    """Each unquoted `y` or `n`. This reader takes them as text, but kubectl takes them as true and false."""


class Spelt(float):
    """A number that would not print as it was written, such as `01` or `1.10`."""

    text: str


def scalar_text(value: object) -> str:
    """A scalar as text, so that a name such as `007` keeps its spelling. Anything else gives no text."""
    if isinstance(value, bool):
        return str(value).lower()
    return value.text if isinstance(value, Spelt) else str(value) if isinstance(value, str | int | float) else ""


def read_documents(text: Text, keep_nulls: bool = False) -> list[Document]:
    """Returns the documents that are not empty. Raises InvalidInput.

    `keep_nulls` is for files that are not Kubernetes objects, in which a key may mean something with no value.
    """
    if re.match(r"\s*[{\[]", text.content):
        try:
            return list(_json_documents(text, keep_nulls))
        except json.JSONDecodeError as error:  # The text may still be YAML in flow style.
            if text.source.lower().endswith(".json"):
                raise InvalidInput(f"{text.source}:{error.lineno}: not valid JSON: {error.msg}") from None
    try:
        return list(_YamlReader(text, keep_nulls).documents())
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line if error.problem_mark else 0
        if "nesting depth" in str(error.problem):  # libyaml scans ahead, and may reach its own limit first.
            raise InvalidInput(f"{text.source}:{line + 1}: {_TOO_DEEP}") from None
        fault = " ".join(filter(None, [error.problem, error.context]))
        raise InvalidInput(f"{text.source}:{line + 1}: not valid YAML: {fault}{_syntax_advice(text, line)}") from None
    except yaml.reader.ReaderError as error:
        line = text.content.encode().count(b"\n", 0, error.position) + 1
        raise InvalidInput(
            f"{text.source}:{line}: not valid YAML: {error.reason}; remove them, or unpack the file"
        ) from None


def _syntax_advice(text: Text, line: int) -> str:
    nearby = "".join(text.content.split("\n")[max(line - 1, 0) : line + 1])
    if "```" in nearby:
        return "; remove the ``` lines that came with it from Markdown"
    if "\t" in nearby or "\xa0" in nearby:
        return "; use plain spaces, not tabs or no-break spaces"
    return "; check the indentation, quotes and brackets up to this line"


def _json_documents(text: Text, keep_nulls: bool) -> Iterator[Document]:
    """Reads JSON values that follow one another, as `jq` writes them."""
    repeated: list[str] = []

    def build(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(dict(pairs)) < len(pairs):
            keys = sorted(key for key, _ in pairs)
            repeated.extend(key for key, following in pairwise(keys) if key == following)
        return {key: value for key, value in pairs if value is not None or keep_nulls}

    decoder, end, line = json.JSONDecoder(object_pairs_hook=build, parse_int=_plain_scalar), 0, 1
    counted = 0
    while found := re.compile(r"\S").search(text.content, end):
        line, counted = line + text.content.count("\n", counted, found.start()), found.start()
        try:
            value, end = decoder.raw_decode(text.content, found.start())
        except RecursionError:
            raise InvalidInput(f"{text.source}:{line}: {_TOO_DEEP}") from None
        if _too_deep(value):
            raise InvalidInput(f"{text.source}:{line}: {_TOO_DEEP}")
        yield Document(f"{text.source}:{line}", value, repeated.copy(), [])
        repeated.clear()


def _too_deep(value: object) -> bool:
    level: list[Any] = [value] if isinstance(value, dict | list) else []
    for _ in range(MAX_DEPTH):
        children = (child for each in level for child in (each.values() if type(each) is dict else each))
        level = [child for child in children if type(child) in (dict, list)]
    return bool(level)


@lru_cache(maxsize=4096)
def _plain_scalar(text: str) -> object:
    if text in _WORDS:
        return _WORDS[text]
    if text[0] not in "0123456789+-.":
        return text
    if _INTEGER.fullmatch(text):
        return int(text)
    digits = text.replace("_", "")
    if _BASED.fullmatch(digits):
        number = Spelt(int(digits, 8 if digits.lstrip("+-").isdecimal() else 0))
    elif _FLOAT.fullmatch(digits):
        number = Spelt(digits)
    else:
        return text
    number.text = text
    return number


class _Anchored(NamedTuple):
    value: Any
    size: int
    height: int


@dataclass
class _YamlReader:
    text: Text
    keep_nulls: bool
    anchors: dict[str, _Anchored] = field(default_factory=dict)
    repeated_keys: list[str] = field(default_factory=list)
    bare_letters: list[str] = field(default_factory=list)
    values: int = 0
    """The number of values read so far, with every alias expanded."""
    aliased: int = 0
    deepest: int = 0

    def documents(self) -> Iterator[Document]:
        self._next = getattr(yaml, "CSafeLoader", yaml.SafeLoader)(self.text.content).get_event
        while event := self._next():
            if type(event) is yaml.DocumentStartEvent:
                self.anchors, self.repeated_keys, self.bare_letters = {}, [], []
                first = self._next()
                if (value := self._value(first, 1)) is not None:
                    yield Document(self._place(first), value, self.repeated_keys, self.bare_letters)

    def _value(self, event: Any, depth: int) -> Any:
        kind = type(event)
        if kind is yaml.AliasEvent:
            return self._alias(event, depth)
        before, deepest_outside = self.values, self.deepest
        self.values += 1
        if kind is yaml.ScalarEvent:
            plain = event.implicit[0] or (event.tag or "").endswith((":int", ":float", ":bool", ":null"))
            value, height = _plain_scalar(event.value) if plain else event.value, 0
            if plain and event.value in ("y", "Y", "n", "N"):
                self.bare_letters.append(event.value)
        elif depth > MAX_DEPTH:
            raise InvalidInput(f"{self._place(event)}: {_TOO_DEEP}")
        else:
            self.deepest = depth
            value = self._map(depth) if kind is yaml.MappingStartEvent else self._list(depth)
            height, self.deepest = self.deepest - depth + 1, max(self.deepest, deepest_outside)
        if event.anchor:
            self.anchors[event.anchor] = _Anchored(value, self.values - before, height)
        return value

    def _list(self, depth: int) -> list[Any]:
        items = []
        while type(event := self._next()) is not yaml.SequenceEndEvent:
            items.append(self._value(event, depth + 1))
        return items

    def _map(self, depth: int) -> dict[str, Any]:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        while type(event := self._next()) is not yaml.MappingEndEvent:
            key = event.value if type(event) is yaml.ScalarEvent and not event.anchor else self._rare_key(event, depth)
            value = self._value(self._next(), depth + 1)
            if key == "<<":
                for other in value if isinstance(value, list) else [value]:
                    if not isinstance(other, dict):
                        raise InvalidInput(f"{self._place(event)}: only maps can be merged with <<")
                    merged = other | merged
                continue
            if key in own:
                self.repeated_keys.append(key)
            own[key] = value
        return {key: value for key, value in (merged | own).items() if value is not None or self.keep_nulls}

    def _rare_key(self, event: Any, depth: int) -> str:
        if isinstance(key := self._value(event, depth + 1), dict | list):
            raise InvalidInput(f"{self._place(event)}: a key must be text; if this is a template, render it first")
        return str(key)

    def _alias(self, event: Any, depth: int) -> Any:
        if (anchored := self.anchors.get(event.anchor)) is None:
            fix = f"define &{event.anchor} before it, in the same document"
            raise InvalidInput(f"{self._place(event)}: the alias *{event.anchor} has no anchor; {fix}")
        self.values += anchored.size
        self.aliased += anchored.size
        self.deepest = max(self.deepest, depth + anchored.height - 1)
        if self.aliased > MAX_ALIASED_VALUES:
            raise InvalidInput(f"{self._place(event)}: aliases expand past the limit of {MAX_ALIASED_VALUES:,} values")
        if self.deepest > MAX_DEPTH:
            raise InvalidInput(f"{self._place(event)}: {_TOO_DEEP}")
        return anchored.value

    def _place(self, event: Any) -> str:
        return f"{self.text.source}:{event.start_mark.line + 1}"
