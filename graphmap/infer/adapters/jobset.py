"""Reads a JobSet. Ranks are ordered by replicated job, then by Job, then by the pod's index in its Job.

A replicated job that waits for another to complete is in a later stage, because the two never run together. One that
only waits for another to be ready is in the same stage, and room is held for it.
"""

from dataclasses import replace

from graphmap.infer.adapters.common import FAILED, FINISHED, idle_reason, is_launcher
from graphmap.infer.adapters.job import read_job_role
from graphmap.infer.constraints import Constraints, Domain, merged, node_label_in, not_followed, read_constraints
from graphmap.infer.kinds import SourceRef
from graphmap.infer.source import IndexLabel, Role, SourceLayout, TrafficShape
from graphmap.spec.fields import Field
from graphmap.spec.labels import (
    JOB_INDEX,
    JOB_SET_EXCLUSIVE,
    JOB_SET_NAME,
    NODE_SELECTOR_STRATEGY,
    REPLICATED_JOB,
    TRAIN_JOB_STEP,
)


def read(item: Field, ref: SourceRef) -> SourceLayout:
    spec = item.at("spec")
    roles: dict[str, Role] = {}
    trainers = []
    for job in spec.at("replicatedJobs").each():
        if (name := job.at("name").required().text()) in roles:
            raise job.at("name").fault(f"duplicate name {name[:80]!r}; rename or remove one")
        labels = {JOB_SET_NAME: ref.name, REPLICATED_JOB: name}
        role = read_job_role(ref, name, job.at("template", "spec"), "Indexed", labels)
        jobs = job.at("replicas").number(1)
        launches = is_launcher(name, jobs * role.replicas) or (jobs * role.replicas == 1 and not role.ranked)
        asked = [read_constraints(dict(role.annotations), role.replicas), _exclusive(item, job, role)]
        roles[name] = replace(
            role,
            replicas=jobs * role.replicas,
            indexes=(IndexLabel(JOB_INDEX, jobs), *role.indexes) if role.indexes else (),
            ranked=role.ranked and not launches,
            is_launcher=launches,
            constraints=merged(asked),
            stage=max((_stage_after(each, roles) for each in job.at("dependsOn").each()), default=0),
        )
        if job.at("template", "metadata", "labels", TRAIN_JOB_STEP).text() == "trainer":
            trainers.append(name)
    for name in trainers:  # A TrainJob's MPI launcher gets the workers' resources only if it trains too.
        if roles[name].indexes and any(each.ranked and each.needs == roles[name].needs for each in roles.values()):
            roles[name] = replace(roles[name], ranked=True, is_launcher=False)
    ended = item.at("status", "terminalState").text()
    idle = FAILED if ended == "Failed" else FINISHED if ended else idle_reason(item, spec, ("Completed", "Failed"))
    return SourceLayout(TrafficShape.RANKS, tuple(roles.values()), idle)


def _exclusive(item: Field, job: Field, role: Role) -> Constraints:
    """Returns the rule that each Job has a domain to itself. Under the node selector strategy, labels see to that."""
    annotations = (each.at("metadata", "annotations") for each in (job.at("template"), item))
    found = next((each for each in annotations if each.at(JOB_SET_EXCLUSIVE).given), None)
    if found is None or found.at(NODE_SELECTOR_STRATEGY).given:
        return Constraints()
    if not role.indexes:
        return not_followed(JOB_SET_EXCLUSIVE, True, f"the Jobs of {role.name} are not indexed")
    return Constraints((Domain(node_label_in(found.at(JOB_SET_EXCLUSIVE)), role.replicas, exclusive="jobs"),))


def _stage_after(dependency: Field, earlier: dict[str, Role]) -> int:
    if (name := dependency.at("name").text()) not in earlier:
        raise dependency.at("name").fault(f"is {name[:80]!r}; it must name an earlier replicated job")
    return earlier[name].stage + (dependency.at("status").text() == "Complete")
