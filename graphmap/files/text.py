"""The one place that turns a named file, a folder or standard input into text."""

import json
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from graphmap.errors import InvalidInput

MAX_FILE_BYTES = 128 * 2**20
"""The largest file that is read. It is enough for `kubectl get nodes -o yaml` of 5,000 real nodes."""
STANDARD_INPUT = "-"
STANDARD_INPUT_NAME = "standard input"
MANIFEST_SUFFIXES = (".yaml", ".yml", ".json")


class Text(NamedTuple):
    source: str
    """The file's name, for messages."""
    content: str
    """The file's text, with plain newlines and no byte-order mark."""

    def place(self, position: int) -> str:
        """The file and the line of a position in the content, to start a message with."""
        line = self.content.count("\n", 0, position) + 1
        return f"{self.source}:{line}"


def manifest_files(paths: Iterable[str]) -> Iterator[str]:
    """Like kubectl, take a folder's YAML and JSON files in order of name, and leave its subfolders alone."""
    for path in paths:
        try:
            entries = sorted(Path(path).iterdir()) if path != STANDARD_INPUT and Path(path).is_dir() else None
        except OSError as error:
            raise _unreadable(path, error) from None
        if entries is None:
            yield path
            continue
        files = [entry for entry in entries if entry.suffix.lower() in MANIFEST_SUFFIXES and entry.name[0] != "."]
        if not files:
            raise InvalidInput(f"{path}: the folder has no .yaml, .yml or .json file; subfolders must be named")
        yield from map(str, files)


def read_text(path: str) -> Text:
    source = STANDARD_INPUT_NAME if path == STANDARD_INPUT else path
    try:
        if path == STANDARD_INPUT:
            data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
        else:
            with Path(path).open("rb") as file:
                data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise _unreadable(source, error) from None
    if len(data) > MAX_FILE_BYTES:
        raise InvalidInput(f"{source}: the file is larger than the limit of {MAX_FILE_BYTES >> 20} MiB; split it")
    content = _decode(data).replace("\r\n", "\n").replace("\r", "\n")
    # Files that were joined with `cat` keep their marks, and DOS tools end a file with Ctrl-Z.
    return Text(source, content.replace("\n\ufeff", "\n").lstrip("\ufeff").rstrip("\x1a\0"))


def _unreadable(source: str, error: OSError) -> InvalidInput:
    return InvalidInput(f"{source}: cannot read it: {(error.strerror or str(error)).lower()}")


def _decode(data: bytes) -> str:
    """Decodes a file. As in kubectl, an invalid byte becomes U+FFFD, which a comment may hold but a name may not."""
    declared = re.match(rb"<\?xml[^>]*encoding=.(iso-8859-1|iso-8859-15|windows-125[0-8])[\"']", data, re.I)
    # YAML has the same rules as JSON: a byte-order mark decides, or else the zero bytes of the first character.
    return data.decode(declared[1].decode() if declared else json.detect_encoding(data), errors="replace")
