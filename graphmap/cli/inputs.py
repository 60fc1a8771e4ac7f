"""What `plan` and `explain` start from: the files, what is inferred from them, and perhaps the live cluster."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from graphmap.cluster.owners import Owner
from graphmap.cluster.selectors import Json
from graphmap.errors import InvalidInput
from graphmap.files.arrivals import with_sources
from graphmap.files.inference import Inference
from graphmap.files.manifests import Manifests, Other, read_manifests
from graphmap.infer.kinds import DEPLOYMENT, POD_GROUPS, SERVICE, STATEFUL_SET, TRAIN_JOB, kind_of
from graphmap.infer.measured import owner_to_come
from graphmap.infer.pod_groups import groups_named_by
from graphmap.infer.reading import names_graphmap, read_source
from graphmap.measured import Figures
from graphmap.planning.situation import Situation
from graphmap.planning.snapshot import RUNTIME_KINDS, LiveCluster, Snapshot, live_objects, take_snapshot
from graphmap.spec.base import some
from graphmap.spec.names import POD_GROUP_LABEL


class Inputs(NamedTuple):
    manifests: Manifests
    situation: Situation
    inference: Inference


def read_inputs(
    files: list[str], namespace: str, cluster: LiveCluster | None, everything: bool, priorities: bool = False
) -> Inputs:
    manifests = read_manifests(files, namespace)
    snapshot = take_snapshot(cluster, priorities=priorities) if cluster else Snapshot()
    live = _related(manifests, namespace, cluster, everything, snapshot.notes) if cluster else ()
    inference = Inference(manifests, namespace, everything, live, [stored.graph for stored in snapshot.graphs])
    manifests = with_sources(manifests, inference, snapshot.pods)
    try:
        situation = Situation(manifests, snapshot, inference.services)
    except InvalidInput as error:
        raise InvalidInput("\n".join([*inference.remarks.faults, str(error)])) from None
    situation.notes += inference.remarks.notes()
    return Inputs(manifests, situation, inference)


def unmeasured(inference: Inference, figures: Figures | None) -> Iterator[str]:
    """A note on the sources that the figures do not mention. A wrong namespace is the usual cause."""
    if figures is None:
        return
    owners: dict[str, list[Owner]] = defaultdict(list)
    for listed, role, _ in inference.joining:
        owners[listed.name].append(owner_to_come(listed.source, role, role.labels))
    if names := [name for name, own in owners.items() if not figures.among(own).seen]:
        yield f"Prometheus has no traffic of {some(names)}, so what was declared or guessed stands"


def _related(
    manifests: Manifests, default: str, cluster: LiveCluster, everything: bool, notes: list[str]
) -> Iterator[Other]:
    """Yields the live objects that are needed to infer the files' graphs. Other live sources already have graphs."""
    if everything:
        yield from live_objects(cluster, notes)
        return
    if any(kind_of(other.body) is TRAIN_JOB for other in manifests.others):
        yield from live_objects(cluster, notes, RUNTIME_KINDS)
    if any(POD_GROUP_LABEL in pod.labels for pod in manifests.pods) or any(
        _names_pod_group(each.body) for each in manifests.others
    ):
        yield from live_objects(cluster, notes, POD_GROUPS)
    services = (each.body for each in manifests.others if kind_of(each.body) in (DEPLOYMENT, STATEFUL_SET))
    metadata = (each.get("metadata") for each in services if names_graphmap(each))
    for namespace in sorted({str(each.get("namespace") or default) for each in metadata if isinstance(each, dict)}):
        yield from live_objects(cluster, notes, (DEPLOYMENT, STATEFUL_SET, SERVICE), namespace)


def _names_pod_group(item: Json) -> bool:
    try:
        return bool((source := read_source(item)) and groups_named_by(source))
    except InvalidInput:  # Inference reports it.
        return False
