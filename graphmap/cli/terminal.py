"""Talking to the person at the terminal. The result goes to standard output, and all else to standard error."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def printable(text: str) -> str:
    """Escapes control characters. Names come from files and other tenants, and must not control the terminal."""
    return _CONTROL.sub(lambda found: ascii(found[0])[1:-1], text)


def show(blocks: Iterable[str]) -> None:
    """Print the result, with a blank line between its parts."""
    print(printable("\n\n".join(block for block in blocks if block)))


def tell(severity: str, messages: Iterable[str]) -> None:
    for message in messages:
        print(f"{severity}: {printable(message)}", file=sys.stderr)


def table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """Columns as kubectl prints them. Nothing is wrapped or cut, so names survive `grep` and copying."""
    lines = [list(headings), *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    text = "\n".join("   ".join(map(str.ljust, line, widths)).rstrip() for line in lines)
    return text if len(lines) > 1 else ""


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[int, int], None] | None]:
    """Shows a progress bar. Yields a function that takes the steps done and the total, or None with no terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress, TimeElapsedColumn

    columns = (*Progress.get_default_columns()[:-1], TimeElapsedColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)
