"""`graphmap discover`: read a source, print a Substrate."""

from dataclasses import replace

from graphmap.cli.access import Access
from graphmap.cli.terminal import progress_bar, show, tell
from graphmap.cluster.nodes import NodeRecord, read_node
from graphmap.discover.assembly import DiscoverOptions
from graphmap.discover.draft import SubstrateDraft
from graphmap.discover.manifests import read_node_list
from graphmap.discover.sources import from_cluster, from_files
from graphmap.errors import InvalidInput
from graphmap.files.objects import blaming
from graphmap.files.text import STANDARD_INPUT, read_text


def print_substrate(
    files: list[str], options: DiscoverOptions, cluster: bool, node_list: str | None, access: Access
) -> None:
    with progress_bar("Reading"):
        draft = _draft(files, options, cluster, node_list, access)
        with blaming("the Substrate would be refused"):
            substrate = draft.finish()
    tell("note", [*draft.notes, *draft.origins])
    show([substrate])


def _draft(
    files: list[str], options: DiscoverOptions, cluster: bool, node_list: str | None, access: Access
) -> SubstrateDraft:
    if node_list is not None and cluster:
        raise InvalidInput("--cluster and --nodes both give the Nodes; keep one")
    if node_list is not None and not files:
        raise InvalidInput("--nodes needs a FILE whose hosts it can match; to use the Nodes' labels, give them as FILE")
    if [*files, node_list].count(STANDARD_INPUT) > 1:
        raise InvalidInput("standard input can be read only once; save one of the two in a file")
    if not files:
        return from_cluster(_live_nodes(access), options)
    if node_list is not None:
        options = replace(options, nodes=read_node_list(read_text(node_list)))
    elif cluster:
        options = replace(options, nodes=_live_nodes(access))
    return from_files(files, options)


def _live_nodes(access: Access) -> list[NodeRecord]:
    if not (nodes := [read_node(node) for node in access.connect().items("/api/v1/nodes")]):
        raise InvalidInput("there are no nodes to describe")
    return nodes
