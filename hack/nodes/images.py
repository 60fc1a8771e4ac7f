"""Stand-ins for the images that a cluster would pull: one layer of static programs, in the form of `docker save`."""

import hashlib
import io
import json
import platform
import tarfile
from collections.abc import Mapping
from pathlib import Path

from hack.api import Object
from hack.manifests import PAUSE_IMAGE
from hack.programs import program, run

_ARCHITECTURES = {"x86_64": "amd64", "aarch64": "arm64"}


def write_pause(archive: Path) -> Path:
    """Write a pause image, which waits and exits with 0 on SIGTERM. It also has BusyBox's commands for pods to run."""
    busybox = program("busybox")
    links = {f"bin/{name}": "busybox" for name in run(busybox, "--list").split() if name != "busybox"}
    config = {"User": "65535:65535", "Entrypoint": ["sh", "-c", "trap 'exit 0' TERM; sleep inf & wait"]}
    return _write(archive, PAUSE_IMAGE, {"bin/busybox": Path(busybox).read_bytes(), **links}, config)


def write_scheduler(archive: Path) -> Path:
    """Write an image of kube-scheduler, with the name that the chart gives its sidecar by default."""
    scheduler = program("kube-scheduler")
    name = f"registry.k8s.io/kube-scheduler:{run(scheduler, '--version').split()[-1]}"
    return _write(archive, name, {"bin/kube-scheduler": Path(scheduler).read_bytes()}, {})


def _write(archive: Path, name: str, files: Mapping[str, bytes | str], config: Object) -> Path:
    layer = _tar(files)
    image = {
        "os": "linux",
        "architecture": _ARCHITECTURES[platform.machine()],
        "config": {"Env": ["PATH=/bin"], **config},
        "rootfs": {"type": "layers", "diff_ids": [f"sha256:{hashlib.sha256(layer).hexdigest()}"]},
    }
    manifest = [{"Config": "config.json", "RepoTags": [name], "Layers": ["layer.tar"]}]
    described = {"config.json": json.dumps(image).encode(), "manifest.json": json.dumps(manifest).encode()}
    archive.write_bytes(_tar({"layer.tar": layer, **described}))
    return archive


def _tar(files: Mapping[str, bytes | str]) -> bytes:
    """A tar archive of the entries. Bytes are a file's content, and a string is the target of a symbolic link."""
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as tar:
        for path, content in files.items():
            entry = tarfile.TarInfo(path)
            entry.mode = 0o755
            if isinstance(content, str):
                entry.type, entry.linkname = tarfile.SYMTYPE, content
                tar.addfile(entry)
            else:
                entry.size = len(content)
                tar.addfile(entry, io.BytesIO(content))
    return packed.getvalue()
