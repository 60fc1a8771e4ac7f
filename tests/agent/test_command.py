"""Starting the agent."""

import subprocess
import sys

import pytest

from hack.programs import GRAPHMAP, run


@pytest.mark.parametrize(
    ("flags", "complaint"),
    [
        (["--device", "leaf 1"], "--device: 'leaf 1' is not a device name"),
        (["--device", "leaf", "--mark-mask", "red"], "--mark-mask 'red' is not a number"),
        (["--device", "leaf", "--mark-mask", "0x101"], "--mark-mask 0x101 must be one run of"),
        (["--device", "leaf"], "cannot use the kubeconfig"),
    ],
)
def test_bad_input_is_named(flags, complaint, tmp_path):
    command = [GRAPHMAP, "agent", *flags]
    done = subprocess.run(command, env={"KUBECONFIG": str(tmp_path / "missing")}, capture_output=True, text=True)
    assert done.returncode == 2
    assert complaint in done.stderr


def test_the_agent_runs_on_every_node_so_it_does_not_load_the_solver():
    loaded = run(sys.executable, "-c", "import sys, graphmap_operator.agent.modes; print(*sys.modules)").split()
    assert {"numba", "scipy", "networkx", "kopf"}.isdisjoint(loaded)
