"""Where the repository and the outside programs are."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
NEWEST = ROOT / ".tools" / "newest"
"""Links to the programs that Go builds, at the versions that `hack/tools` pins."""
CHART = ROOT / "charts" / "graphmap"
BUILT = ("etcd", "kube-apiserver", "kube-controller-manager", "kube-scheduler", "kubectl", "helm")
CONTROLLERS = ("jobset", "lws", "kueue", "training-operator", "kuberay", "mpi-operator")
NODE_PROGRAMS = ("kubelet", "kube-proxy", "flannel")
CNI_PLUGINS = Path("/usr/lib/cni")
IMAGE = ROOT / ".tools" / "image.tar"
GRAPHMAP = str(Path(sys.executable).with_name("graphmap"))


class MissingProgram(RuntimeError):
    """A program that is needed is not on this machine."""


class CommandFailed(RuntimeError):
    """A command ended with an error; the message holds what it printed."""


def control_plane_folder() -> Path:
    """The links to the control plane's programs: those of `make tools`, unless GRAPHMAP_KUBERNETES is `newest`."""
    return NEWEST if os.environ.get("GRAPHMAP_KUBERNETES") == "newest" else ROOT / ".tools" / "bin"


def newest_kubernetes() -> str:
    """The version that Go builds, such as `v1.37.2`."""
    pinned = re.search(r"k8s\.io/kubernetes (\S+)", (ROOT / "hack" / "tools" / "go.mod").read_text())
    assert pinned, "hack/tools/go.mod does not pin Kubernetes"
    return pinned[1]


def program(name: str) -> str:
    """The path of a program: the pinned one if `make` provides it, else the one on PATH."""
    folder, remedy = None, "install it"
    if name in BUILT:
        folder = control_plane_folder()
        remedy = "run `make newest`" if folder == NEWEST else "run `make tools`"
    elif name in CONTROLLERS or name in NODE_PROGRAMS:
        folder, remedy = NEWEST, "run `make controllers`" if name in CONTROLLERS else "run `make nodes`"
    if found := shutil.which(name, path=folder):
        return found
    raise MissingProgram(f"{name} is missing: {remedy}")


def run(*command: str | Path, stdin: str = "", timeout: float = 300) -> str:
    """Run a command to its end and return its standard output."""
    words = [str(word) for word in command]
    done = subprocess.run(words, input=stdin, capture_output=True, text=True, timeout=timeout, check=False)
    if done.returncode:
        raise CommandFailed(f"{' '.join(words)} exited with {done.returncode}:\n{done.stderr}{done.stdout}")
    return done.stdout
