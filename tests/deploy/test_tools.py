"""Where `make tools` takes the control plane from. The installers are stand-ins here; `make test` runs the real one."""

import shutil
import subprocess

import pytest

from hack.programs import BUILT, ROOT

UTILITIES = "awk bash cat chmod cksum cut dirname ln mkdir mktemp mv readlink rm"
CONDA = f"""
while [[ $1 != --prefix ]]; do shift; done
mkdir -p "$2/bin"
for name in {" ".join(BUILT)}; do
  echo conda >"$2/bin/$name" && chmod +x "$2/bin/$name"
  eval "$MISHAP"
done
"""
GO = """
while [[ $1 != -o ]]; do shift; done
echo go >"$2" && chmod +x "$2"
"""


class Machine:
    """A checkout, an empty cache, and a PATH that has only the shell's utilities and what `add` puts there."""

    def __init__(self, folder):
        self.folder = folder
        shutil.copytree(ROOT / "hack" / "tools", folder / "hack" / "tools")
        (folder / "bin").mkdir()
        for name in UTILITIES.split():
            (folder / "bin" / name).symlink_to(shutil.which(name))

    def add(self, name, script):
        file = self.folder / "bin" / name
        file.write_text(f"#!/usr/bin/env bash\n{script}")
        file.chmod(0o755)

    def run(self, script="install.sh", **env):
        env |= {"PATH": str(self.folder / "bin"), "HOME": str(self.folder)}
        return subprocess.run([self.folder / "hack" / "tools" / script], env=env, capture_output=True, text=True)

    def origins(self, links="bin"):
        return {(self.folder / ".tools" / links / name).read_text().strip() for name in BUILT}


@pytest.fixture
def machine(tmp_path):
    made = Machine(tmp_path)
    made.add("go", GO)
    made.add("sleep", "")
    return made


@pytest.mark.parametrize("installer", ["micromamba", "mamba", "conda"])
def test_conda_forge_comes_before_go_and_is_asked_once(machine, installer):
    machine.add(installer, CONDA)
    assert "installing" in machine.run().stdout
    again = machine.run(MISHAP="exit 1")
    assert (again.returncode, again.stdout, machine.origins()) == (0, "", {"conda"})


def test_go_builds_it_on_a_machine_without_conda(machine):
    machine.run()
    assert machine.origins() == {"go"}


def test_with_neither_the_error_names_both(machine):
    (machine.folder / "bin" / "go").unlink()
    result = machine.run()
    assert result.returncode == 1
    assert "needs Go" in result.stderr
    assert "micromamba" in result.stderr


@pytest.mark.parametrize("mishap", ["exit 1", "kill -KILL $PPID; exit"])
def test_an_interrupted_install_is_not_trusted(machine, mishap):
    machine.add("micromamba", CONDA)
    assert machine.run(MISHAP=mishap).returncode != 0
    assert not (machine.folder / ".tools").exists()
    assert "installing" in machine.run().stdout
    assert machine.origins() == {"conda"}


@pytest.mark.parametrize(("script", "env"), [("build.sh", {}), ("install.sh", {"GRAPHMAP_KUBERNETES": "newest"})])
def test_the_newest_version_has_links_of_its_own(machine, script, env):
    machine.add("micromamba", CONDA)
    machine.run()
    machine.run(script, **env)
    assert (machine.origins(), machine.origins("newest")) == ({"conda"}, {"go"})


def test_a_given_folder_comes_first_and_only_while_it_is_given(machine):
    machine.add("micromamba", CONDA)
    (given := machine.folder / "given").mkdir()
    for name in BUILT:
        (given / name).write_text("given")
        (given / name).chmod(0o755)
    machine.run(GRAPHMAP_TOOLS=str(given))
    assert machine.origins() == {"given"}
    machine.run()
    assert machine.origins() == {"conda"}
