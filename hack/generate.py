"""Rewrite every derived file: `python -m hack.generate`. A test fails while one is stale."""

from collections.abc import Iterator
from pathlib import Path

import yaml

from hack import generate_crds
from hack.api import Object
from hack.dashboard import dashboard_json
from hack.helm import objects_in, render
from hack.programs import CHART, ROOT, newest_kubernetes

NAMESPACE = "graphmap-system"
HEADER = "# Rendered from charts/graphmap by `python -m hack.generate`. Edit the chart, not this file.\n"


def generated() -> Iterator[tuple[Path, str]]:
    """Each derived file and what it should hold."""
    for path, text in generate_crds.generated().items():
        yield path, text
        if path.parent == ROOT / "crds":
            yield CHART / "crds" / path.name, text
    yield CHART / "files" / "dashboard.json", dashboard_json()

    standard = _plain_objects({"substrate": {"create": False}})
    namespace = {"apiVersion": "v1", "kind": "Namespace", "metadata": {"name": NAMESPACE}}
    yield ROOT / "deploy" / "graphmap.yaml", _manifests([namespace, *standard])
    yield ROOT / "deploy" / "default-substrate.yaml", _manifests([o for o in _plain_objects({}) if o not in standard])
    with_agent = _plain_objects({"substrate": {"create": False}, "agent": {"enabled": True}})
    yield ROOT / "deploy" / "agent" / "agent.yaml", _manifests([o for o in with_agent if o not in standard])


def _plain_objects(values: Object) -> list[Object]:
    """The chart's objects for the pinned version of Kubernetes, with no sign that Helm manages them."""
    objects = objects_in(render(f"--namespace={NAMESPACE}", f"--kube-version={newest_kubernetes()}", values=values))
    for each in objects:
        if each["kind"] == "Substrate":
            del each["metadata"]["annotations"]
        for label in ("helm.sh/chart", "app.kubernetes.io/managed-by"):
            each["metadata"].get("labels", {}).pop(label, None)
    return objects


class _BlockText(yaml.SafeDumper):
    def represent_scalar(self, tag: str, value: str, style: str | None = None) -> yaml.ScalarNode:
        return super().represent_scalar(tag, value, "|" if "\n" in value else style)


def _manifests(objects: list[Object]) -> str:
    return HEADER + yaml.dump_all(objects, Dumper=_BlockText, sort_keys=False, width=120)


if __name__ == "__main__":
    for path, text in generated():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
