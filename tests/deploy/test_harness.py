"""The local control plane behaves as the other tests assume."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from hack.manifests import node, pod
from hack.process import Process
from hack.programs import ROOT
from hack.waiting import wait_for

PARENT = """
import pathlib, sys, time
from hack.process import Process
print(Process(["sleep", "600"], pathlib.Path(sys.argv[1])).start().pid, flush=True)
time.sleep(600)
"""


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] != "Z"
    except OSError:
        return False


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_child_dies_with_a_killed_parent(tmp_path):
    command = [sys.executable, "-c", PARENT, os.fspath(tmp_path / "log")]
    with subprocess.Popen(command, stdout=subprocess.PIPE, cwd=ROOT) as parent:
        child = int(parent.stdout.readline())
        assert is_alive(child)
        parent.kill()
    wait_for(lambda: not is_alive(child), "the child to die")


def test_waiting_for_a_program_that_exits_fails_with_its_log(tmp_path):
    process = Process(["sh", "-c", "echo no such flag"], tmp_path / "log")
    with process, pytest.raises(RuntimeError, match="no such flag"):
        process.wait_until(lambda: False)


def test_the_kubelet_stand_in_starts_holds_and_removes_a_pod(cluster, namespace):
    cluster.kubelet.addresses_of = lambda _: ["198.18.0.7"]
    cluster.add_nodes([node("n")])
    for name in ("slow", "quick"):
        cluster.api.create("pods", pod(name, nodeName="n"), namespace)
    wait_for(lambda: cluster.api.get("pods", "slow", namespace)["status"]["podIP"] == "198.18.0.7")

    cluster.kubelet.linger("slow", namespace)
    for name in ("slow", "quick"):
        cluster.api.delete("pods", name, namespace)
    wait_for(lambda: cluster.bindings(namespace) == {"slow": "n"})

    cluster.kubelet.linger("slow", namespace, lingering=False)
    wait_for(lambda: not cluster.bindings(namespace))
