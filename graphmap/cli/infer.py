"""`graphmap infer`: prints the WorkloadGraphs that the operator would infer."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import yaml

from graphmap.cli.access import Access
from graphmap.cli.inputs import unmeasured
from graphmap.cli.measuring import Measuring
from graphmap.cli.terminal import progress_bar, show, tell
from graphmap.cluster.selectors import Json
from graphmap.errors import InvalidInput
from graphmap.files.documents import PLAIN_TEXT
from graphmap.files.inference import Inference
from graphmap.files.manifests import read_manifests
from graphmap.planning.snapshot import live_objects, stored_graphs
from graphmap.spec.base import some


def print_graphs(files: list[str], live: bool, everything: bool, access: Access, measuring: Measuring) -> None:
    if not (files or live):
        raise InvalidInput("name at least one FILE (- is standard input), or use --cluster")
    figures = measuring.figures()
    cluster = access.connect() if live else None
    namespace = access.namespace or (cluster.namespace if cluster else "default")
    with progress_bar("Reading"):
        manifests = read_manifests(files, namespace)
        notes = manifests.notes
        objects = live_objects(cluster, notes, namespace=access.namespace) if cluster else ()
        graphs = [stored.graph for stored in stored_graphs(cluster, notes, access.namespace)] if cluster else []
        inference = Inference(manifests, namespace, everything, objects, graphs, figures)
    tell("note", [*notes, *inference.remarks.notes(), *_with_written_graphs(inference)])
    tell("note", unmeasured(inference, figures))
    if inference.inferred:
        show(["\n---\n".join(_as_yaml(each.manifest) for each in inference.inferred)])
    else:
        tell("note", ["no graph is inferred"])
    inference.remarks.raise_faults()


def _with_written_graphs(inference: Inference) -> Iterator[str]:
    sources = defaultdict(list)
    for listed, role, written in inference.joining:
        if written:
            sources[written[0]].append(listed.name_of(role))
    for graph, names in sources.items():
        yield f"passed over {some(names)}: the pods join the WorkloadGraph {graph}"


class _Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def represent_text(self, text: str) -> yaml.ScalarNode:
        return self.represent_scalar("tag:yaml.org,2002:str", text, style=None if PLAIN_TEXT.fullmatch(text) else '"')


_Dumper.add_representer(str, _Dumper.represent_text)


def _as_yaml(graph: Json) -> str:
    return yaml.dump(graph, Dumper=_Dumper, sort_keys=False, default_flow_style=None, width=120).rstrip()
