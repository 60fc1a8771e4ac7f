"""Reads the fields of an object that nobody has checked. Every fault names its field."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

from graphmap.errors import InvalidInput
from graphmap.spec.base import FieldPath, field_name

MAX_INT32 = 2**31 - 1

T = TypeVar("T")


class Field(NamedTuple):
    value: Any
    """The field's value, or None if the field is missing."""
    path: FieldPath = ()

    @property
    def given(self) -> bool:
        return self.value is not None

    def at(self, *keys: str) -> "Field":
        field = self
        for key in keys:
            field = Field(field.mapping().get(key), (*field.path, key))
        return field

    def fault(self, message: str) -> InvalidInput:
        return InvalidInput(f"{field_name(self.path)}: {message}")

    def required(self) -> "Field":
        if self.value in (None, ""):
            raise self.fault("is missing; add it")
        return self

    def mapping(self) -> dict[str, Any]:
        return self._typed(dict, {}, "a map of 'field: value' lines")

    def each(self) -> list["Field"]:
        items: list[Any] = self._typed(list, [], "a list, so start each item with '- '")
        return [Field(item, (*self.path, index)) for index, item in enumerate(items)]

    def text(self, default: str = "") -> str:
        return self._typed(str, default, "text, so put quotes around it")

    def texts(self) -> dict[str, str]:
        """Returns a map whose values are all text, such as labels."""
        return {str(key): self.at(key).text() for key in self.mapping()}

    def one_of(self, *words: str) -> str:
        """Returns the field's text, which must be one of `words`. The first word is the default."""
        if (word := self.text(words[0])) not in words:
            raise self.fault(f"is {word[:80]!r}; it must be one of {', '.join(words)}")
        return word

    def flag(self) -> bool:
        return self._typed(bool, False, "true or false, with no quotes")

    def number(self, default: int, least: int = 0) -> int:
        value = default if self.value is None else self.value
        if isinstance(value, float) and value.is_integer():
            value = int(value)
        if type(value) is not int or not least <= value <= MAX_INT32:
            wanted = "with no quotes" if isinstance(value, str) else f"from {least} to {MAX_INT32}"
            raise self.fault(f"is {self._shown()}; it must be a whole number {wanted}")
        return value

    def parsed(self, parse: Callable[[Any], T]) -> T:
        """Returns `parse(value)`. If that raises InvalidInput, the field's name is added to the message."""
        try:
            return parse(self.value)
        except InvalidInput as error:
            raise self.fault(str(error)) from None

    def parsed_or(self, default: T, parse: Callable[[Any], T]) -> T:
        return self.parsed(parse) if self.given else default

    def _typed(self, kind: type[T], default: T, wanted: str) -> T:
        if self.value is None:
            return default
        if not isinstance(self.value, kind):
            raise self.fault(f"is {self._shown()}; it must be {wanted}")
        return self.value

    def _shown(self) -> str:
        if isinstance(self.value, dict | list):
            return "a map" if isinstance(self.value, dict) else "a list"
        return repr(self.value)[:80]
