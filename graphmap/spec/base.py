"""The base of all spec models. Fields are camelCase, unknown ones are rejected, and errors name the field and fix."""

import difflib
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, Self, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator
from pydantic.alias_generators import to_camel
from pydantic_core import ErrorDetails

from graphmap.errors import InvalidInput

MAX_FAULTS_SHOWN = 10

Parsed = TypeVar("Parsed")
FieldPath = tuple[str | int, ...]


class FieldError(InvalidInput):
    """A model's validator raises this to report an error in one of the model's fields."""

    def __init__(self, message: str, *path: str | int) -> None:
        super().__init__(message)
        self.path = path


class Spec(BaseModel):
    """The base of the spec models. A field's docstring is its description in `kubectl explain` and in the reference."""

    model_config = ConfigDict(alias_generator=to_camel, extra="forbid", frozen=True, use_attribute_docstrings=True)

    @classmethod
    def parse(cls, spec: object) -> Self:
        """Read an object's `spec`. Raises InvalidInput, with a line for each fault."""
        return checked(cls.model_validate, spec, "spec")

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_fields(cls, data: Any) -> Any:
        known = _field_names(cls)
        for field in data if isinstance(data, dict) else ():
            if field not in known:
                raise FieldError(f"unknown field; {suggestion(str(field), known)}", str(field))
        return data


@cache
def _field_names(model: type[BaseModel]) -> tuple[str, ...]:
    return tuple(field.alias or name for name, field in model.model_fields.items())


def refuse_duplicates(names: list[str], field: str, key: str) -> None:
    first: dict[str, int] = {}
    for index, name in enumerate(names):
        if first.setdefault(name, index) != index:
            message = f"duplicate {key} {name!r}, which {field}[{first[name]}] has too; rename or remove one"
            raise FieldError(message, field, index, key)


def suggestion(wrong: str, known: Iterable[str], otherwise: str = "") -> str:
    """The nearest known name, or else `otherwise`, or else the first few names."""
    names = {name.lower(): name for name in known}
    for nearest in difflib.get_close_matches(wrong.lower(), names, n=1):
        return f"did you mean {names[nearest]!r}?"
    return otherwise or f"choose from {some(list(names.values()), 12)}"


def some(names: list[str], most: int = 3) -> str:
    """The first few names, and how many more there are."""
    return ", ".join(names[:most]) + (f" and {len(names) - most:,} more" if len(names) > most else "")


def rules(*pairs: tuple[str, str]) -> dict[str, Any]:
    """CEL rules and their messages, as a piece of schema. The model has a matching validator for each."""
    return {"x-kubernetes-validations": [{"rule": rule, "message": message} for rule, message in pairs]}


def keyed_by(key: str) -> dict[str, Any]:
    """The schema of a list in which the API server refuses duplicates."""
    return {"x-kubernetes-list-type": "map", "x-kubernetes-list-map-keys": [key]}


def checked(validate: Callable[[Any], Parsed], data: object, *root: str) -> Parsed:
    try:
        return validate(data)
    except ValidationError as error:
        faults = [describe_fault(root, details) for details in error.errors()[:MAX_FAULTS_SHOWN]]
        if error.error_count() > len(faults):
            faults.append(f"and {error.error_count() - len(faults):,} more faults")
        raise InvalidInput("\n".join(faults)) from None


def field_name(path: FieldPath) -> str:
    return "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path).lstrip(".")


def describe_fault(root: FieldPath, details: ErrorDetails) -> str:
    cause = details.get("ctx", {}).get("error")
    below = cause.path if isinstance(cause, FieldError) else ()
    return f"{field_name((*root, *details['loc'], *below))}: {cause or _advice(details)}"


def _advice(details: ErrorDetails) -> str:
    value, context = details["input"], details.get("ctx", {})
    shown = {dict: "a map", list: "a list", type(None): "empty"}.get(type(value), repr(value)[:80])
    match details["type"]:
        case "missing":
            return "is missing; add it"
        case "string_type" if isinstance(value, int | float):
            return f"YAML reads this as {str(value).lower()}, not as text; put quotes around it"
        case "string_type":
            return f"is {shown}; it must be text"
        case "list_type":
            return f"is {shown}; it must be a list, so start each item with '- '"
        case "dict_type" | "model_type":
            return f"is {shown}; it must be a map of 'field: value' lines"
        case "bool_type":
            return f"is {shown}; write true or false, with no quotes"
        case "enum" | "literal_error":
            choices = context["expected"].replace(" or ", ", ").replace("'", "").split(", ")
            return f"{shown} is not allowed; {suggestion(str(value), choices)}"
        case "too_long":
            return f"has {context['actual_length'] or len(value):,} items; the limit is {context['max_length']:,}"
        case "too_short":
            return f"has {context['actual_length']} items; it needs at least {context['min_length']}"
    return f"is {shown}; {details['msg'][0].lower()}{details['msg'][1:]}"
