"""The CustomResourceDefinitions, made from the models.

pydantic writes JSON Schema, and Kubernetes takes only its *structural* subset: no references, no nulls, and an
explicit mark wherever unknown fields are to be kept.
"""

from typing import Any

from pydantic import BaseModel

from graphmap.spec.base import rules
from graphmap.spec.limits import MAX_GRAPH_NAME
from graphmap.spec.names import GROUP, SUBSTRATES, VERSION, WORKLOAD_GRAPHS
from graphmap.spec.status import SubstrateStatus, WorkloadGraphStatus
from graphmap.spec.substrate import SubstrateSpec
from graphmap.spec.workload import WorkloadGraphSpec

Schema = dict[str, Any]


def substrate_crd() -> Schema:
    description = 'The network that joins the nodes. GraphMap uses the Substrate named "default".'
    columns = [
        _column("Ready", '.status.conditions[?(@.type=="Ready")].status'),
        _column("Routing", ".spec.routing"),
        _column("Nodes", ".status.nodes", "integer"),
        _column("Links", ".status.links", "integer"),
        _column("Message", '.status.conditions[?(@.type=="Ready")].message', wide=True),
    ]
    names = {"kind": "Substrate", "plural": SUBSTRATES}
    return _crd(names, "Cluster", _object(description, SubstrateSpec, SubstrateStatus), columns)


def workload_graph_crd() -> Schema:
    description = "A workload that GraphMap places whole, so that the busiest link stays as idle as it can."
    name_fits = (
        f"size(self.metadata.name) <= {MAX_GRAPH_NAME}",
        f"metadata.name must have at most {MAX_GRAPH_NAME} characters, because pods carry it as a label",
    )
    columns = [
        _column("Phase", ".status.phase"),
        _column("Bound", ".status.bound"),
        _column("Reason", '.status.conditions[?(@.type=="Placed")].reason'),
        _column("Oracle", ".status.placement.oracle", wide=True),
        _column("Pinned", '.status.conditions[?(@.type=="PathsPinned")].status', wide=True),
        _column("Message", '.status.conditions[?(@.type=="Placed")].message', wide=True),
    ]
    names = {"kind": "WorkloadGraph", "plural": WORKLOAD_GRAPHS, "shortNames": ["wg"]}
    schema = _object(description, WorkloadGraphSpec, WorkloadGraphStatus) | rules(name_fits)
    return _crd(names, "Namespaced", schema, columns)


def _crd(names: Schema, scope: str, schema: Schema, columns: list[Schema]) -> Schema:
    version = {
        "name": VERSION,
        "served": True,
        "storage": True,
        "subresources": {"status": {}},
        "additionalPrinterColumns": [*columns, _column("Age", ".metadata.creationTimestamp", "date")],
        "schema": {"openAPIV3Schema": schema},
    }
    names = names | {"singular": names["kind"].lower(), "categories": ["graphmap"]}
    return {
        "apiVersion": "apiextensions.k8s.io/v1",
        "kind": "CustomResourceDefinition",
        "metadata": {"name": f"{names['plural']}.{GROUP}"},
        "spec": {"group": GROUP, "scope": scope, "names": names, "versions": [version]},
    }


def _column(name: str, path: str, kind: str = "string", wide: bool = False) -> Schema:
    return {"name": name, "type": kind, "jsonPath": path, **({"priority": 1} if wide else {})}


def _object(description: str, spec: type[BaseModel], status: type[BaseModel]) -> Schema:
    """A status has no defaults, because the API server would add fields that the operator omitted on purpose."""
    properties = {
        "apiVersion": {"type": "string"},
        "kind": {"type": "string"},
        "metadata": {"type": "object"},
        "spec": _schema_of(spec, defaults=True),
        "status": _schema_of(status, defaults=False),
    }
    return {"description": description, "type": "object", "required": ["spec"], "properties": properties}


def _schema_of(model: type[BaseModel], defaults: bool) -> Schema:
    root = model.model_json_schema()
    definitions = root.pop("$defs", {})

    def structural(schema: Schema) -> Schema:
        own = {key: value for key, value in schema.items() if key not in ("$ref", "anyOf", "title")}
        if "$ref" in schema:
            return structural(definitions[schema["$ref"].rpartition("/")[2]] | own)
        if "anyOf" in schema:
            (choice,) = (choice for choice in schema["anyOf"] if choice != {"type": "null"})
            return structural(choice | own)
        if "const" in own:
            own["enum"] = [own.pop("const")]
        if not defaults or own.get("default") in (None, [], {}):
            own.pop("default", None)
        if "description" in own:
            own = {"description": " ".join(own.pop("description").split()), **own}
        if "items" in own:
            own["items"] = structural(own["items"])
        if "properties" in own:
            own["properties"] = {name: structural(field) for name, field in own["properties"].items()}
        others = own.pop("additionalProperties", False)
        if others is True:
            own["x-kubernetes-preserve-unknown-fields"] = True
        elif others:
            own["additionalProperties"] = structural(others)
        return own

    return structural(root)
