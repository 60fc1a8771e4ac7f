"""Record the checked-out version as a release: `python -m hack.release`.

It needs `make tools`, Prometheus, and root for the agent.
The record is a new folder in tests/promises/records/, named after the version in pyproject.toml.
"""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path

import yaml

from hack.control_plane import ControlPlane
from hack.programs import CHART, ROOT
from hack.release import interface, library, printed, reasons, scenario, schemas, served, stored
from hack.release.scenario import NAMESPACE
from hack.schedulers import Replica

RECORDS = ROOT / "tests" / "promises" / "records"


def record(release: str, scratch: Path) -> dict[str, str]:
    """The text of each file in the record, by its name."""
    sections = {
        "python": library.python_api(),
        "commands": library.commands(),
        "resources": schemas.resources(),
        "chart": schemas.chart(),
        "reasons": reasons.reasons(),
    }
    if missing := {f"{kind} {word}" for kind, words in reasons.WORDS.items() for word in words.split()}.difference(
        sections["reasons"]
    ):
        sys.exit(f"hack/release/reasons.py names words that the source does not have: {', '.join(sorted(missing))}")
    files = {}
    for routing in ("ECMP", "Pinned"):
        with _new_cluster(scratch / routing) as cluster, Replica(cluster, scenario.FLAGS) as replica:
            scenario.play(cluster, replica, NAMESPACE, routing)
            state = stored.save(cluster.api, replica, NAMESPACE, scenario.FLAGS)
            files[f"{routing.lower()}.yaml"] = yaml.safe_dump(state, default_flow_style=None, width=120)
    # Traffic is measured in a run of its own, so that the stored objects can be taken over with no Prometheus.
    with _new_cluster(scratch / "measured") as cluster:
        sections["json"] = printed.json_keys(cluster)
        with Replica(cluster, [*scenario.FLAGS, *served.measuring(cluster)]) as replica:
            scenario.play(cluster, replica, NAMESPACE, "Pinned")
            sections["operator"] = served.operator(replica)
            sections["objects"] = served.objects(cluster.api, NAMESPACE)
            sections["agent"] = served.agent(cluster)
    files["interface.yaml"] = interface.as_yaml(sections)
    header = f"# Recorded from GraphMap {release} by `python -m hack.release`. Do not edit it.\n"
    return {name: header + text for name, text in files.items()}


@contextmanager
def _new_cluster(folder: Path) -> Iterator[ControlPlane]:
    with ControlPlane(folder) as cluster:
        cluster.install_crds()
        cluster.add_namespace(NAMESPACE)
        yield cluster


def main() -> None:
    folder = RECORDS / version("graphmap")
    if folder.exists():
        sys.exit(f"{folder.relative_to(ROOT)} exists, and a record never changes; raise the version in pyproject.toml")
    with tempfile.TemporaryDirectory() as scratch:
        files = record(folder.name, Path(scratch))
    folder.mkdir(parents=True)
    for name, text in files.items():
        (folder / name).write_text(text)
    shutil.copy(CHART / "files" / "scheduler.yaml", folder)
    print(f"recorded {folder.relative_to(ROOT)}")


if __name__ == "__main__":
    main()
