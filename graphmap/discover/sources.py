"""Recognises the format of a source, and calls its reader. Only the content counts: standard input has no name."""

import re
from collections.abc import Callable, Iterator, Sequence

from graphmap.cluster.nodes import NodeRecord
from graphmap.discover.assembly import DiscoverOptions, from_wiring
from graphmap.discover.containerlab import read_containerlab
from graphmap.discover.dot import read_dot
from graphmap.discover.draft import SubstrateDraft
from graphmap.discover.gml import read_gml
from graphmap.discover.infiniband import read_infiniband
from graphmap.discover.limits import MAX_ITEMS, MAX_YAML_ITEMS, check_count, check_items
from graphmap.discover.lldp import LldpReport, from_reports, is_lldp, read_reports
from graphmap.discover.manifests import KUBERNETES_KIND, SOURCES, from_objects, from_records
from graphmap.discover.slurm_conf import read_slurm_conf
from graphmap.discover.slurm_yaml import is_slurm_yaml, read_slurm_yaml
from graphmap.discover.wiring import Wiring
from graphmap.discover.xmlfiles import read_xml
from graphmap.errors import InvalidInput
from graphmap.files.documents import Document, read_documents
from graphmap.files.objects import blaming
from graphmap.files.text import Text, manifest_files, read_text

_HEAD = 1_000_000
"""How many characters of a file are searched for the signs of its format."""
_COMMENTS = re.compile(r"(?:\s++|(?:#|//)[^\n]*+|/\*.*?\*/|(?!))*+", re.S)
_INFINIBAND = re.compile(
    r'^[^\S\n]*+((Switch|Ca|Hca)\s++[0-9]++\s++"|(SW|CA)\s++[0-9]++\s++[0-9]++ 0x|vendid=0x)', re.M
)
_STARTS: list[tuple[re.Pattern[str], Callable[[Text], Wiring]]] = [
    (re.compile(r"<"), read_xml),
    (re.compile(r"graph\s*+(\[|#|\Z)|(Creator|Version|comment)\s++[\"0-9]"), read_gml),
    (re.compile(r"(strict\s++)?(di)?graph(?![-\w])(?!\s*+:)", re.I), read_dot),
    (re.compile(r"\w++[^\S\n]*+=|include\s++[^\s:]++$", re.I | re.M), read_slurm_conf),
]


def from_files(paths: Sequence[str], options: DiscoverOptions) -> SubstrateDraft:
    files = list(manifest_files(paths))
    if len(files) == 1:
        return from_text(read_text(files[0]), options)
    notes: list[str] = []
    return from_wiring(from_reports(_reports(files, notes), notes), options, "the LLDP files")


def from_text(text: Text, options: DiscoverOptions) -> SubstrateDraft:
    head = text.content[:_HEAD]
    start = _COMMENTS.sub("", head, count=1)
    read = next((read for sign, read in _STARTS if sign.match(start)), None)
    if read in (None, read_slurm_conf) and _INFINIBAND.search(head):  # A prompt or warnings may stand above it.
        read = read_infiniband
    if read:
        return from_wiring(read(text), options, text.source)
    if not KUBERNETES_KIND.search(text.content) and (draft := _from_documents(text, options)):
        return draft
    _refuse_wiring_flags(options, f"{text.source}: ")
    return from_objects(text, options.speeds, options.labels)


def from_cluster(nodes: Sequence[NodeRecord], options: DiscoverOptions) -> SubstrateDraft:
    _refuse_wiring_flags(options, "")
    return from_records(nodes, options.speeds, options.labels)


def _from_documents(text: Text, options: DiscoverOptions) -> SubstrateDraft | None:
    try:
        documents = _documents(text)
    except InvalidInput as error:
        if re.search(r"(?m)^topology:", text.content) and re.search(r"\{\{|\$\{", text.content):
            advice = "if this containerlab topology is a template, render it first"
        else:
            advice = f"discover reads {SOURCES}"
        raise InvalidInput(f"{error}\n{text.source}: {advice}") from None
    if not documents:
        return None
    value = documents[0].value
    if is_lldp(value) and "topology" not in value:
        reports = read_reports(documents, text.source)
        with blaming(text.source):
            wiring = from_reports(reports, [])
        return from_wiring(wiring, options, text.source)
    is_lab = isinstance(value, dict) and isinstance(value.get("topology"), dict)
    if not (is_lab or is_slurm_yaml(value)):
        return None
    if len(documents) > 1:
        raise InvalidInput(f"{documents[1].place}: this is a second document; keep the one that describes the network")
    for key in documents[0].repeated_keys:
        raise InvalidInput(f"{text.source}: {key}: duplicate key in one map; keep one")
    if not is_lab:
        return from_wiring(read_slurm_yaml(value, options.topology, text.source), options, text.source, named=True)
    with blaming(text.source):
        wiring = read_containerlab(value["topology"])
    return from_wiring(wiring, options, text.source)


def _documents(text: Text) -> list[Document]:
    """Parses YAML or JSON. A file that is clearly too large is refused before it is parsed."""
    is_json = re.match(r'\s*+[{\[]\s*+["{\[]', text.content)
    with blaming(text.source):
        check_count(max(map(text.content.count, ("endpoints", "- switch:", "- block:", '"chassis"'))))
        items = sum(map(text.content.count, ",{[" if is_json else ",{[\n"))
        check_items(items, limit=MAX_ITEMS if is_json else MAX_YAML_ITEMS)
    return read_documents(text, keep_nulls=True)


def _reports(files: Sequence[str], notes: list[str]) -> Iterator[LldpReport]:
    """Reads the LLDP files. A broken file is left out with a note, unless all of them are broken."""
    faults = []
    for file in files:
        text = read_text(file)
        try:
            if not (reports := read_reports(_documents(text), text.source)):
                raise InvalidInput(f"{text.source}: the file is empty")
        except InvalidInput as error:
            faults.append(str(error))
        else:
            yield from reports
    if len(faults) == len(files):
        raise InvalidInput(f"{faults[0]}\nonly LLDP neighbours come in several files; give one FILE, and --nodes FILE")
    notes += [f"a file is left out: {fault}" for fault in faults]


def _refuse_wiring_flags(options: DiscoverOptions, place: str) -> None:
    flags = {"--hosts": options.hosts, "--exclude": options.exclude, "--topology": options.topology}
    for flag in (flag for flag, value in (flags | {"--cluster or --nodes": options.nodes}).items() if value):
        raise InvalidInput(f"{place}{flag} needs a FILE that describes cables, and node labels do not; remove it")
