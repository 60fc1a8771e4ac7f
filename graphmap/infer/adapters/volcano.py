"""Reads a Volcano Job. Ranks are ordered by task, and then by the pod's index in its task."""

from dataclasses import replace

from graphmap.infer.adapters.common import FAILED, FINISHED, SUSPENDED, is_launcher, read_role, with_minimum
from graphmap.infer.constraints import merged, not_followed, read_network_topology, read_queue
from graphmap.infer.kinds import SourceRef
from graphmap.infer.source import IndexLabel, Role, SourceLayout, TrafficShape
from graphmap.spec.fields import Field
from graphmap.spec.labels import VOLCANO_JOB_NAME, VOLCANO_TASK, VOLCANO_TASK_INDEX

_IDLE = {"Completed": FINISHED, "Failed": FAILED, "Terminated": FAILED, "Aborted": SUSPENDED}


def read(item: Field, ref: SourceRef) -> SourceLayout:
    spec = item.at("spec")
    tasks = spec.at("tasks").each()
    roles = [_role(spec, task, ref, number) for number, task in enumerate(tasks)]
    if len({role.name for role in roles}) < len(roles):
        raise spec.at("tasks").fault("two tasks have the same name; rename one")
    least = [min(_least(task, role), role.replicas) for task, role in zip(tasks, roles, strict=True)]
    total = spec.at("minAvailable").number(0) or sum(least)
    found = [read_network_topology(spec.at("networkTopology"))]
    found.append(read_queue(spec.at("queue")))
    # Volcano sets the tasks' own minimums aside if the job's is lower than their sum.
    gang = with_minimum(roles, total, least if total >= sum(least) else ())
    idle = _IDLE.get(item.at("status", "state", "phase").text(), "")
    return SourceLayout(TrafficShape.RANKS, gang, idle, constraints=merged(found))


def _least(task: Field, role: Role) -> int:
    partitions = task.at("partitionPolicy")
    whole = partitions.at("minPartitions").number(0) * partitions.at("partitionSize").number(0)
    return task.at("minAvailable").number(whole or role.replicas)


def _role(spec: Field, task: Field, ref: SourceRef, number: int) -> Role:
    name, replicas, template = (
        task.at("name").text() or f"default{number}",
        task.at("replicas").number(0),
        task.at("template"),
    )
    inherited = {key: spec.at(key).text() for key in ("schedulerName", "priorityClassName") if spec.at(key).text()}
    pod = inherited | template.required().at("spec").required().mapping()
    labels = {VOLCANO_JOB_NAME: ref.name, VOLCANO_TASK: name}
    role = read_role(ref, name, template._replace(value=template.mapping() | {"spec": pod}), replicas, labels)
    partitions, launches = task.at("partitionPolicy"), is_launcher(name, replicas)
    found = [
        role.constraints,
        read_network_topology(partitions.at("networkTopology"), partitions.at("partitionSize").number(1, least=1)),
    ]
    if task.at("topologyPolicy").text("none") != "none":
        found.append(
            not_followed("a task's topologyPolicy", False, "it knows no NUMA nodes, and leaves them to the kubelet")
        )
    indexes = (IndexLabel(VOLCANO_TASK_INDEX, replicas),)
    return replace(role, ranked=not launches, is_launcher=launches, indexes=indexes, constraints=merged(found))
