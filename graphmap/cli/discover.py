"""`graphmap discover`: read a source, print a Substrate."""

from graphmap.cli.access import Access
from graphmap.cli.terminal import progress_bar, show, tell
from graphmap.cluster.nodes import read_node
from graphmap.discover.sources import from_records, from_text
from graphmap.discover.speeds import Speeds
from graphmap.files.objects import blaming
from graphmap.files.text import read_text


def print_substrate(file: str | None, speeds: Speeds, labels: list[str], access: Access) -> None:
    with progress_bar("Reading"):
        if file:
            draft = from_text(read_text(file), speeds, labels)
        else:
            draft = from_records([read_node(node) for node in access.connect().items("/api/v1/nodes")], speeds, labels)
        with blaming("the Substrate would be refused"):
            substrate = draft.finish()
    tell("note", draft.notes)
    show([substrate])
