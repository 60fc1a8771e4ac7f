"""Running Helm on the project's chart."""

import json
import os
from pathlib import Path

import yaml

from hack.api import Object
from hack.control_plane import ControlPlane
from hack.programs import CHART, program, run


def render(*arguments: str, values: Object | None = None, release: str = "graphmap") -> str:
    """`helm template`, which talks to no cluster."""
    command = ("template", release, str(CHART), f"--kubeconfig={os.devnull}", "--values=-", *arguments)
    return run(program("helm"), *command, stdin=json.dumps(values or {}))


def objects_in(manifests: str) -> list[Object]:
    return [document for document in yaml.safe_load_all(manifests) if document]


def helm(cluster: ControlPlane, *arguments: str | Path) -> str:
    """Run Helm as the cluster's administrator."""
    cache = f"KUBECACHEDIR={cluster.folder / 'helm-cache'}"
    return run("env", cache, program("helm"), f"--kubeconfig={cluster.kubeconfig}", *arguments)
