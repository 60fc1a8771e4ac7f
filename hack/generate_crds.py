"""Write crds/ and the tables in docs/reference/resources.md from the models: `python -m hack.generate_crds`."""

import json
import re
from collections.abc import Iterator
from pathlib import Path

import yaml

from hack.crds import Schema, substrate_crd, workload_graph_crd

ROOT = Path(__file__).resolve().parent.parent
REFERENCE = ROOT / "docs/reference/resources.md"
HEADER = "# Generated from graphmap/spec/ by `python -m hack.generate_crds`. Edit the models, not this file.\n"


class _NoAliases(yaml.SafeDumper):
    def ignore_aliases(self, data: object) -> bool:
        return True


def generated() -> dict[Path, str]:
    """What each generated file should hold."""
    files, schemas = {}, {}
    for crd in (substrate_crd(), workload_graph_crd()):
        names = crd["spec"]["names"]
        text = yaml.dump(crd, Dumper=_NoAliases, sort_keys=False, width=120)
        files[ROOT / "crds" / f"{names['plural']}.yaml"] = HEADER + text
        schemas[names["kind"]] = crd["spec"]["versions"][0]["schema"]["openAPIV3Schema"]

    def table(marker: re.Match[str]) -> str:
        rows = _rows(schemas[marker["kind"]]["properties"][marker["part"]], "", marker["part"] == "spec")
        heading = ["| field | default | meaning |", "|---|---|---|"]
        if marker["part"] == "status":
            heading = ["| field | meaning |", "|---|---|"]
        return "\n".join([marker["start"], *heading, *rows, marker["end"]])

    markers = r"(?s)(?P<start><!-- generated: (?P<kind>\w+) (?P<part>\w+) -->).*?(?P<end><!-- end -->)"
    return files | {REFERENCE: re.sub(markers, table, REFERENCE.read_text())}


def _rows(schema: Schema, prefix: str, with_defaults: bool) -> Iterator[str]:
    """The rows of a resource's table of fields. Fields with no description are Kubernetes' own, inside a template."""
    for name, field in schema.get("properties", {}).items():
        if "description" not in field:
            continue
        default = "required" if name in schema.get("required", ()) else ""
        default = f"`{json.dumps(field['default'])}`" if "default" in field else default
        yield f"| `{prefix}{name}` | {f'{default} | ' if with_defaults else ''}{field['description']} |"
        if name != "conditions":
            yield from _rows(field.get("items", field), f"{prefix}{name}{'[]' * ('items' in field)}.", with_defaults)


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text)
