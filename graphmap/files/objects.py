"""Finds the Kubernetes objects in documents. It expands Lists, and records the file and line of each object."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from graphmap.errors import InvalidInput
from graphmap.files.documents import Document, read_documents
from graphmap.files.text import Text


@dataclass(frozen=True)
class FoundObject:
    kind: str
    body: dict[str, Any]
    document: Document

    @property
    def api_version(self) -> str:
        return str(self.body.get("apiVersion", ""))

    @property
    def place(self) -> str:
        """The file, the line and the object, to start a message with."""
        metadata = self.body.get("metadata")
        parts = [metadata.get(key) for key in ("namespace", "name")] if isinstance(metadata, dict) else []
        name = "/".join(str(part)[:253] for part in parts if part)
        return f"{self.document.place}: {' '.join(f'{self.kind} {name}'.split())}"

    def refuse_repeated_keys(self) -> None:
        for key in self.document.repeated_keys:
            raise InvalidInput(f"{key}: duplicate key in one map; keep one")


@contextmanager
def blaming(place: str) -> Iterator[None]:
    """Prefix each line of an InvalidInput with `place`, the location of the fault."""
    try:
        yield
    except InvalidInput as error:
        raise InvalidInput("\n".join(f"{place}: {line}" for line in str(error).split("\n"))) from None


def read_objects(text: Text) -> Iterator[FoundObject]:
    for document in read_documents(text):
        if "kind" in document.repeated_keys:
            raise InvalidInput(f"{document.place}: kind: duplicate key; put a line of --- between two objects")
        yield from _objects(document.value, document, "")


def _objects(value: object, document: Document, implied_kind: str, path: str = "") -> Iterator[FoundObject]:
    """Yields the objects in a value. `path` is the value's place in the document, such as `items[1]`."""
    if isinstance(value, list):
        for index, item in enumerate(value):
            yield from _objects(item, document, implied_kind, f"{path}[{index}]") if item is not None else ()
        return
    located = document._replace(place=f"{document.place}: {path}") if path else document
    kind = value.get("kind", implied_kind) if isinstance(value, dict) else None
    if not (isinstance(value, dict) and isinstance(kind, str) and kind):
        raise InvalidInput(
            f"{located.place}: kind: is missing, so this is no Kubernetes object; add it, or remove this"
        )
    if kind.endswith("List") and "spec" not in value:  # The API leaves the type out of a NodeList's items.
        version = {"apiVersion": value["apiVersion"]} if kind != "List" and "apiVersion" in value else {}
        items = f"{path}.items".lstrip(".")
        for item in _objects(value.get("items", []), document, kind.removesuffix("List"), items):
            yield replace(item, body=version | item.body)
    else:
        yield FoundObject(kind, value, located)
