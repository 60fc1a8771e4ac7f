"""Bad flags are refused before anything is touched."""

import subprocess

import pytest

from hack.programs import GRAPHMAP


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
