"""Reads a TrainJob. Its controller makes a JobSet from a runtime, and the graph is inferred from that JobSet.

In a cluster, the real JobSet is read. For files, this module builds the parts of it that placement depends on.
"""

from typing import Any

from graphmap.cluster.selectors import Json
from graphmap.infer.kinds import JOB_SET, SourceRef
from graphmap.spec.fields import Field
from graphmap.spec.labels import TRAIN_JOB_STEP

CLUSTER_RUNTIME = "ClusterTrainingRuntime"
RUNTIMES = (CLUSTER_RUNTIME, "TrainingRuntime")
NODE = "node"
"""The name of the container that trains, and under MPI that of the workers' replicated job."""


def runtime_of(train_job: Json, namespace: str) -> SourceRef:
    """Returns the runtime that a TrainJob names. A ClusterTrainingRuntime has no namespace. Raises InvalidInput."""
    reference = Field(train_job).at("spec", "runtimeRef")
    kind = reference.at("kind").text(CLUSTER_RUNTIME)
    return SourceRef(kind, "" if kind == CLUSTER_RUNTIME else namespace, reference.at("name").required().text())


def job_set_of(train_job: Json, runtime: Json) -> Json:
    """Returns the JobSet that the controller would make from the TrainJob and its runtime. Raises InvalidInput."""
    item, shared = Field(train_job), Field(runtime, ("runtime",)).at("spec")
    spec, template = item.at("spec"), shared.at("template")
    jobs = [_job(job, spec, shared.at("mlPolicy")) for job in template.at("spec", "replicatedJobs").each()]
    metadata = item.at("metadata").mapping() | {
        "uid": "",
        "annotations": template.at("metadata", "annotations").mapping() | item.at("metadata", "annotations").mapping(),
    }
    endings = (each for each in item.at("status", "conditions").each() if each.at("status").value == "True")
    ended = next((kind for each in endings if (kind := each.at("type").text()) in ("Complete", "Failed")), "")
    return {
        "apiVersion": JOB_SET.api_version,
        "kind": JOB_SET.name,
        "metadata": metadata,
        "spec": {
            "replicatedJobs": jobs,
            "suspend": spec.at("suspend").flag(),
            "managedBy": spec.at("managedBy").text(),
        },
        "status": {"terminalState": ended},
    }


def _job(job: Field, spec: Field, policy: Field) -> Json:
    name, job_spec = job.at("name").text(), job.at("template", "spec")
    trains = job.at("template", "metadata", "labels", TRAIN_JOB_STEP).text() == "trainer"
    nodes, launcher_works = spec.at("trainer", "numNodes"), policy.at("mpi", "runLauncherAsNode").flag()
    pods = policy.at("numNodes").number(1) if trains and policy.given else job_spec.at("parallelism").number(1)
    if nodes.given and (name == NODE if policy.at("mpi").given else trains):
        pods = max(nodes.number(1) - 1, 1) if launcher_works else nodes.number(1)
    template = _patched(job_spec.at("template"), _patches(spec, name))
    resources = spec.at("trainer", "resourcesPerNode")
    if resources.mapping() and (trains or (launcher_works and name == NODE)):
        template["spec"]["containers"] = [
            each.mapping()
            | ({"resources": _merged(each.at("resources"), resources)} if each.at("name").text() == NODE else {})
            for each in job_spec.at("template", "spec", "containers").each()
        ]
    sized = job_spec.mapping() | {"parallelism": pods, "completions": pods, "template": template}
    return (
        job.mapping()
        | {"template": job.at("template").mapping() | {"spec": sized}}
        | ({"replicas": 1} if trains else {})
    )


def _merged(own: Field, per_node: Field) -> Json:
    """Trainer 2.3 lays `resourcesPerNode` over the runtime's resources, one resource at a time."""
    amounts = {key: own.at(key).mapping() | per_node.at(key).mapping() for key in ("requests", "limits")}
    return own.mapping() | per_node.mapping() | amounts


def _patches(spec: Field, name: str) -> list[Field]:
    """The TrainJob's changes to one job's pod template. Trainer 2.1 had `podTemplateOverrides` for them."""
    overrides = [
        override
        for override in spec.at("podTemplateOverrides").each()
        if any(target.at("name").text() == name for target in override.at("targetJobs").each())
    ]
    return overrides + [
        job.at("template", "spec", "template")
        for patch in spec.at("runtimePatches").each()
        for job in patch.at("trainingRuntimeSpec", "template", "spec", "replicatedJobs").each()
        if job.at("name").text() == name
    ]


def _patched(template: Field, patches: list[Field]) -> dict[str, Any]:
    metadata = {key: template.at("metadata", key).mapping() for key in ("labels", "annotations")}
    spec = dict(template.at("spec").mapping())
    for patch in patches:
        metadata = {key: own | patch.at("metadata", key).mapping() for key, own in metadata.items()}
        for key in ("nodeSelector", "affinity"):
            spec[key] = Field(spec, (*template.path, "spec")).at(key).mapping() | patch.at("spec", key).mapping()
        for key in ("tolerations", "schedulingGates"):
            if patch.at("spec", key).given:
                spec[key] = patch.at("spec", key).value
    return {"metadata": metadata, "spec": spec}
