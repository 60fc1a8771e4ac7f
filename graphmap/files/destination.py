"""The files that commands write, such as plots and reports."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from graphmap.errors import InvalidInput


def check_writable(flag: str, path: Path, suffixes: Sequence[str]) -> None:
    """Checks the file that a flag names. Asking for a suffix keeps a slip from overwriting a manifest."""
    if path.suffix.lower() not in suffixes:
        raise InvalidInput(f"{flag} {path}: name a file that ends in {' or '.join(suffixes)}")
    with writing(flag, path):
        if not path.parent.is_dir():
            raise InvalidInput(f"{flag} {path}: the folder {path.parent} does not exist")
        if path.is_dir():
            raise InvalidInput(f"{flag} {path}: cannot write it: it is a folder")
        if not os.access(path if path.exists() else path.parent, os.W_OK):
            raise InvalidInput(f"{flag} {path}: cannot write it: you have no permission to write there")


@contextmanager
def writing(flag: str, path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InvalidInput(f"{flag} {path}: cannot write it: {error.strerror}") from None
