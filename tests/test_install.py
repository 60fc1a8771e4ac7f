"""What is committed installs outside the checkout, from a wheel and from a git URL, and works there."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from hack import manifests
from hack.programs import ROOT, run
from hack.waiting import wait_for

UV = Path(sys.executable).with_name("uv")
PACKAGES = ("graphmap", "graphmap_operator")


def installed_files(folder):
    files = (file for package in PACKAGES for file in (folder / package).rglob("*"))
    return {
        file.relative_to(folder): file.read_bytes()
        for file in files
        if file.is_file() and "__pycache__" not in file.parts
    }


def lend_kernels(packages):
    """Spare the installed package the time to compile. It uses only the files whose names match its own code."""
    for file in (ROOT / "graphmap").rglob("*.nb[ic]"):
        (copy := packages / file.relative_to(ROOT)).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, copy)


@pytest.fixture(scope="module")
def environment(require, tmp_path_factory):
    """A new virtual environment with the wheel and only the dependencies that it declares."""
    folder = tmp_path_factory.mktemp("install")
    run(require("git"), "clone", "--quiet", ROOT, folder / "clone")
    run(UV, "build", "--wheel", "--out-dir", folder, folder / "clone")
    shutil.rmtree(folder / "clone")
    run(UV, "venv", "--python", sys.executable, folder / "venv")
    pinned = ("--constraint", ROOT / "requirements-dev.txt")
    run(UV, "pip", "install", "--python", folder / "venv", *pinned, *folder.glob("*.whl"))
    lend_kernels(next(folder.glob("venv/lib/*/site-packages")))
    yield folder / "venv"
    shutil.rmtree(folder)


def test_pip_installs_the_same_files_from_a_git_url(environment, tmp_path):
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", tmp_path, f"git+{ROOT.as_uri()}")
    from_wheel = installed_files(next(environment.glob("lib/*/site-packages")))
    assert Path("graphmap_operator/main.py") in from_wheel
    assert installed_files(tmp_path) == from_wheel
    assert {each.name for each in tmp_path.iterdir() if not each.name.endswith("-info")} == {*PACKAGES, "bin"}


def test_the_installed_command_plans(environment, tmp_path):
    examples = shutil.copytree(ROOT / "deploy" / "examples", tmp_path / "examples")
    command = [environment / "bin" / "graphmap", "plan", "leaf-spine", "workloads", "-o", "json"]
    plan = json.loads(subprocess.check_output(command, cwd=examples, env={"PATH": os.defpath, "HOME": str(tmp_path)}))
    assert [workload["placed"] for workload in plan["workloads"]] == [True] * 4


def test_the_installed_command_reports_on_a_mesh_without_the_plot_extra(environment, tmp_path):
    mesh, report = ROOT / "deploy" / "examples" / "edge-mesh", tmp_path / "report.html"
    command = [environment / "bin" / "graphmap", "plan", mesh, "--html", report]
    subprocess.check_output(command, cwd=tmp_path, env={"PATH": os.defpath, "HOME": str(tmp_path)})
    assert not list(environment.glob("lib/*/site-packages/scipy"))
    parts = [(ROOT / "graphmap/report/page" / name).read_text() for name in ("map.js", "report.css")]
    assert all(part in report.read_text() for part in [*parts, "gate-north"])


def test_the_installed_operator_binds_pods(environment, cluster, namespace, start_graphmap):
    start_graphmap(graphmap=str(environment / "bin" / "graphmap"))
    cluster.add_nodes([manifests.node("only")])
    component = {"name": "worker", "replicas": 2, "template": manifests.pod_template({"cpu": "1"})}
    graph = manifests.workload_graph("pair", components=[component])
    cluster.apply(manifests.substrate(nodeBandwidth="10G"), graph, namespace=namespace)
    wait_for(lambda: list(cluster.bindings(namespace).values()) == ["only"] * 2, "both pods to be bound")
