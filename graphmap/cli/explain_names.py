"""The graph that somebody means who names a job, a Deployment or a pod."""

from collections.abc import Collection

from graphmap.errors import InvalidInput
from graphmap.infer import KINDS
from graphmap.infer.kinds import SourceRef
from graphmap.infer.manifest import graph_name
from graphmap.planning.situation import Situation
from graphmap.planning.workload_names import NAMED_BY
from graphmap.spec.base import some


def graph_named(situation: Situation, graphs: Collection[str], namespace: str, name: str) -> str:
    """Returns the name of that object's graph, or else the name as it is. `graphs` has the keys of all graphs.

    The name may be `KIND/NAME`, as for kubectl. Without a kind, a graph or a device of that name comes first.
    """
    kind, _, own = name.rpartition("/")
    if f"{namespace}/{name}" in graphs or name in situation.substrate.device_index:
        return name
    found = {(each.name, f"{namespace}/{graph_name(SourceRef(each.title, namespace, own))}") for each in KINDS}
    found.add(("WorkloadGraph", f"{namespace}/{own}"))
    for pod in (pod for pod in situation.pods.values() if pod.namespace == namespace):
        names = [("Pod", pod.name), *((owner, pod.labels.get(label)) for label, owner in NAMED_BY.items())]
        names += [(pod.owner.kind, pod.owner.name)] if pod.owner else []
        found |= {(its_kind, pod.graph_key) for its_kind, its_name in names if its_name == own}
    of_kind = {key for its_kind, key in found if kind.lower() in ("", its_kind.lower(), f"{its_kind.lower()}s")}
    matches = sorted(key.partition("/")[2] for key in of_kind if key in graphs)
    if len(matches) > 1:
        raise InvalidInput(f"{name!r} may mean the WorkloadGraphs {some(matches)}; name one of those")
    if not matches and "" in of_kind:
        raise InvalidInput(f"{name!r} belongs to no WorkloadGraph; `kubectl describe` has its Events")
    return matches[0] if matches else name
