"""What a report says, whichever command it is for."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from graphmap.arrays import Floats
from graphmap.model.substrate import Substrate
from graphmap.planning.link_users import Share
from graphmap.plot.names import short_names


class Cell(NamedTuple):
    text: str
    key: float | str | None = None
    """The number to sort by, or the full name that the text shortens."""


Row = Mapping[str, Cell | None]
"""A table's cells, by the names of their columns."""


def number(value: float, formatted: Callable[[float], str] = "{:,.0f}".format) -> Cell:
    return Cell(formatted(value), float(value))


def device_cells(substrate: Substrate) -> dict[str, Cell]:
    """Returns each device's short name, by its full one."""
    names = zip(substrate.devices, short_names(substrate.devices), strict=True)
    return {name: Cell(short, None if short == name else name) for name, short in names}


class Table(NamedTuple):
    title: str
    about: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def table(title: str, about: str, rows: Sequence[Row]) -> Table:
    """Returns a table without the columns that have no cell in any row."""
    columns = [name for name in (rows[0] if rows else ()) if any(row[name] for row in rows)]
    return Table(title, about, columns, [[row[name] or Cell("") for name in columns] for row in rows])


class State(NamedTuple):
    """One of the placements that the map switches between."""

    name: str
    loads: Floats
    """By link and direction."""
    users: Callable[[int, int], Sequence[Share]]
    """Takes a link and a count. Returns so many users of the link's busier direction, and then all others as one."""


class Measure(NamedTuple):
    """A figure at the top of the report, with one cell for each state."""

    title: str
    cells: Sequence[Cell]
    whole: float = 0.0
    """The number that fills a bar, unless a cell has a larger one."""

    def share(self, cell: Cell) -> float:
        """Returns the cell's number as the share of a bar that it fills."""
        return float(cell.key or 0) / (max(self.whole, *(float(each.key or 0) for each in self.cells)) or 1)


@dataclass(frozen=True)
class Report:
    title: str
    finding: Sequence[str]
    """Sentences. The first is the headline."""
    measures: Sequence[Measure]
    substrate: Substrate
    states: Sequence[State]
    tables: Sequence[Table]
    notes: Sequence[str]
    about_map: str = ""
    guessed: bool = False
    """Whether both speeds and traffic are guesses. The map then only ranks the links, and gives no congestion."""
