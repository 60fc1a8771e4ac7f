"""The records that `python -m hack.release` has made, one folder for each release."""

import json
from functools import cache
from pathlib import Path

import yaml

from hack.release.interface import broken
from hack.schedulers import Replica

FOLDER = Path(__file__).parent / "records"
RELEASES = sorted(path.name for path in FOLDER.iterdir() if path.is_dir())
assert RELEASES, f"{FOLDER} holds no record"

CHANGED_DEFAULTS = {
    # 0xff includes 0x80, which Amazon's VPC CNI uses. The old value is still accepted.
    ("0.1.0", "graphmap agent --mark-mask"): "0x7f",
    ("0.1.0", "values.agent.markMask"): "0x7f",
}
"""The released defaults that were faults, with the value that each must have instead."""


@cache
def recorded(release, name):
    return yaml.load((FOLDER / release / f"{name}.yaml").read_text(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def assert_kept(section, current, releases=RELEASES):
    faults = [f"{release}: {fault}" for release in releases for fault in broken(_promised(release, section), current)]
    assert not faults, "\n".join(["these promises are broken:", *faults])


def _promised(release, section):
    released = recorded(release, "interface")[section]
    assert released, f"the record of {release} has nothing under {section}"
    changed = {name: value for (since, name), value in CHANGED_DEFAULTS.items() if since == release}
    return {name: facts | {"default": changed[name]} if name in changed else facts for name, facts in released.items()}


def by_scheduler_configuration():
    """The releases, in groups whose kube-scheduler configurations differ only in their comments."""
    groups = {}
    for release in RELEASES:
        groups.setdefault(json.dumps(recorded(release, "scheduler"), sort_keys=True), []).append(release)
    return list(groups.values())


def under_released_scheduler(cluster, release, *flags):
    """The current operator beside a kube-scheduler that has the release's configuration. It is not started yet."""
    replica = Replica(cluster, flags)
    (path,) = (Path(word.partition("=")[2]) for word in replica.sidecar.command if word.startswith("--config="))
    released, address = recorded(release, "scheduler"), {"urlPrefix": f"http://127.0.0.1:{replica.extender_port}"}
    local = {
        "extenders": [extender | address for extender in released["extenders"]],
        "clientConnection": released["clientConnection"] | {"kubeconfig": str(replica.kubeconfig)},
        "leaderElection": {"leaderElect": False},
    }
    path.write_text(json.dumps(released | local))
    return replica
