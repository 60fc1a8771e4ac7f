"""Files as people really save them give what the clean file gives; the others get a place and a fix."""

import codecs
import io
import json

import pytest
import yaml

from graphmap.errors import InvalidInput
from graphmap.files import text
from graphmap.files.manifests import read_manifests

CLEAN = """\
apiVersion: v1
kind: Node
metadata: {name: n1, labels: {rack: "01"}}
status: {allocatable: {cpu: "8", pods: "110"}}
---
apiVersion: graphmap.io/v1alpha1
kind: Substrate
metadata: {name: default}
spec:
  nodeBandwidth: 1G  # café
---
apiVersion: graphmap.io/v1alpha1
kind: WorkloadGraph
metadata: {name: job, annotations: {graphmap.io/arrival: 90s}}
spec:
  components:
    - {name: a, replicas: 2, requests: {cpu: "0.5"}}
    - {name: b, replicas: 2, requests: {cpu: "0.5"}}
"""
OBJECTS = list(yaml.safe_load_all(CLEAN))
AS_LIST = {"apiVersion": "v1", "kind": "List", "items": OBJECTS}
SERVER_FIELDS = "uid: x, resourceVersion: '7', creationTimestamp: 2026-01-01T00:00:00Z, managedFields: [{}], name:"
OTHER_KINDS = """\
{apiVersion: longhorn.io/v1beta2, kind: Node, metadata: {name: n1}}
---
{apiVersion: v1, kind: ConfigMap, data: {a: 1, a: 2}}
---
"""


@pytest.fixture
def read(tmp_path):
    def reading(content, name="in.yaml"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return contents(read_manifests([str(tmp_path / name)]))

    return reading


def contents(manifests):
    return manifests.nodes, manifests.substrate, [arriving[:2] for arriving in manifests.graphs]


def test_the_clean_file(read):
    (node,), substrate, ((graph, arrival),) = read(CLEAN)
    assert (node.labels, node.allocatable, node.ready) == ({"rack": "01"}, {"cpu": 8, "pods": 110}, True)
    assert (substrate.node_bandwidth, graph.namespace, graph.name, arrival) == (1e9, "default", "job", 90)
    assert [(each.replicas, each.requests) for each in graph.spec.components] == [(2, {"cpu": 0.5})] * 2


SAME = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be")},
    "PowerShell": codecs.BOM_UTF16_LE + CLEAN.replace("\n", "\r\n").encode("utf-16-le"),
    "code page in a comment": CLEAN.encode("cp1252"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "marked files joined": "\ufeff" + CLEAN.replace("---\n", "---\n\ufeff"),
    "empty documents": "---\n# nothing\n---\n" + CLEAN.replace("---\n", "---\n\n---\n") + "...\n",
    "List": yaml.safe_dump(AS_LIST),
    "JSON": json.dumps(AS_LIST, indent="\t"),
    "JSON stream": "\n".join(map(json.dumps, OBJECTS)),
    "JSON documents": "\n---\n".join(map(json.dumps, OBJECTS)),
    "NodeList": "kind: NodeList\nitems: [{metadata: {name: n1, labels: {rack: '01'}}, status: {capacity: {cpu: 8}}}]\n"
    + CLEAN[CLEAN.index("---") :],
    "anchors": CLEAN.replace("- {name: a", "- &a {name: a").replace(CLEAN.splitlines()[-1], "    - {<<: *a, name: b}"),
    "server-side fields": CLEAN.replace("metadata: {name:", "metadata: {" + SERVER_FIELDS) + "status: {phase: Running}",
    "other kinds": OTHER_KINDS + CLEAN,
    "bare numbers": CLEAN.replace('"', "").replace("1G", "1e9"),
    "quoted numbers": CLEAN.replace("replicas: 2", "replicas: '2'").replace("1G", "'1000000000'"),
    "other spellings": CLEAN.replace('"0.5"', "500m").replace("1G", "1000M").replace("90s", "1m30s"),
}


@pytest.mark.parametrize("variant", SAME)
def test_saved_another_way(read, variant):
    assert read(SAME[variant]) == read(CLEAN)


def test_folders_and_standard_input(read, tmp_path, monkeypatch):
    (folder := tmp_path / "folder").mkdir()
    (folder / "README.md").write_text("not: [a manifest")
    (folder / "a.yml").write_text(yaml.safe_dump(OBJECTS[0]))
    (folder / "b.json").write_text(json.dumps(OBJECTS[1]))
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(json.dumps(OBJECTS[2]).encode("utf-16"))))
    assert contents(read_manifests([str(folder), "-"])) == read(CLEAN)


ALIASES = "kind: ConfigMap\na0: &a0 [x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60))
CHAIN = "kind: ConfigMap\na0: &a0 [x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}]\n" for i in range(200))
WRONG = {
    "code page": (CLEAN.replace("n1", "né").encode("cp1252"), r"in.yaml:1: Node .*: metadata.name: .* as UTF-8"),
    "Markdown": (f"```yaml\n{CLEAN}```", r"in.yaml:1: not valid YAML: .*remove the ``` lines"),
    "kind in lower case": (CLEAN.replace("Node", "node"), r"in.yaml:1: node n1: kind: .*did you mean 'Node'\?"),
    "tab": (CLEAN.replace("  nodeB", "\tnodeB"), r"in.yaml:10: not valid YAML: .*not tabs"),
    "control character": (CLEAN.replace("1G", "1G\x01"), r"in.yaml:10: not valid YAML: .*characters"),
    "lost separator": (CLEAN.replace("---\n", "", 1), r"in.yaml:1: kind: duplicate key; put a line of ---"),
    "repeated key": (CLEAN + "  components: []\n", r"in.yaml:12: WorkloadGraph job: components: duplicate key"),
    "repeated JSON key": (json.dumps(OBJECTS[1])[:-1] + ', "spec": {}}', r"Substrate default: spec: duplicate key"),
    "repeated object": (f"{CLEAN}---\n{CLEAN}", r"in.yaml:20: Node n1: metadata.name: duplicate of the Node at .*:1;"),
    "no kind": ("just: values", r"in.yaml:1: kind: is missing"),
    "misspelt kind": (CLEAN.replace("WorkloadGraph", "Workloadgraph"), r"did you mean 'WorkloadGraph'\?"),
    "wrong version": (CLEAN.replace("v1alpha1", "v1"), r"Substrate default: apiVersion: .* write graphmap.io/v1alpha1"),
    "arrival": (CLEAN.replace("90s", "'90'"), r"WorkloadGraph job: metadata.annotations.graphmap.io/arrival: .* 90s"),
    "node quantity": (CLEAN.replace('"8"', "8 cores"), r"Node n1: status.allocatable.cpu: '8 cores' is not a quantity"),
    "node with no status": ("kind: Node\nmetadata: {name: n1}", r"Node n1: status.allocatable: is missing"),
    "misspelt allocatable": (CLEAN.replace("allocatable", "allocateable"), r"Node n1: status.allocatable: is missing"),
    "newline in a name": (CLEAN.replace("name: job", r'name: "a\nb"'), r"^.*in.yaml:12: WorkloadGraph a b: metadata"),
    "List in capitals": (json.dumps(AS_LIST | {"kind": "LIST"}), r"did you mean 'List'\?"),
    "pod with no spec": ("kind: Pod\nmetadata: {name: p}", r"Pod p: spec: is missing"),
    "unrendered template": ("kind: Node\nmetadata: {{ .Values.x }}", r"in.yaml:2: .*render it first"),
    "alias of itself": ("a: &a [*a]", r"the alias \*a has no anchor"),
    "alias expansion": (ALIASES, r"aliases expand past the limit of 1,000,000 values"),
    "deep aliases": (CHAIN, r"nested deeper than the limit of 100"),
    "deep YAML": ("a: " + "[" * 100_000, r"nested deeper than the limit of 100"),
    "deep JSON": ("[" * 101 + "]" * 101, r"nested deeper than the limit of 100"),
    "very deep JSON": ("[" * 100_000, r"nested deeper than the limit of 100"),
}


@pytest.mark.parametrize("variant", WRONG)
def test_wrong(read, variant):
    content, message = WRONG[variant]
    with pytest.raises(InvalidInput, match=message):
        read(content)


def test_every_faulty_object_is_reported_at_once(read):
    with pytest.raises(InvalidInput, match=r"Substrate default: spec.nodeBandwidth.*\n.*job: spec.components\[0\]"):
        read(CLEAN.replace("1G", "1Gbps").replace("replicas", "replica"))


def test_a_file_past_the_size_limit(read, monkeypatch):
    monkeypatch.setattr(text, "MAX_FILE_BYTES", 2**20)
    with pytest.raises(InvalidInput, match="larger than the limit of 1 MiB"):
        read(CLEAN + "#" * 2**20)


def test_a_bare_y_is_text_with_a_warning(tmp_path):
    (tmp_path / "in.yaml").write_text(CLEAN.replace("name: b", "name: y"))
    manifests = read_manifests([str(tmp_path / "in.yaml")])
    assert manifests.graphs[0].graph.spec.components[1].name == "y"
    assert "kubectl reads a bare y as true or false" in manifests.notes[0]
