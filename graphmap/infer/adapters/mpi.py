"""Reads an MPIJob. The workers are the ranks, after the launcher as rank 0 if `runLauncherAsWorker` is set."""

from dataclasses import replace

from graphmap.infer.adapters.common import idle_reason, read_role
from graphmap.infer.kinds import SourceRef
from graphmap.infer.source import IndexLabel, SourceLayout, TrafficShape
from graphmap.spec.fields import Field
from graphmap.spec.labels import JOB_ROLE, KUBEFLOW_JOB_NAME, KUBEFLOW_OPERATOR, MPI_OPERATOR, REPLICA_INDEX


def read(item: Field, ref: SourceRef) -> SourceLayout:
    spec = item.at("spec")
    launcher, worker = spec.at("mpiReplicaSpecs", "Launcher").required(), spec.at("mpiReplicaSpecs", "Worker")
    labels = {KUBEFLOW_OPERATOR: MPI_OPERATOR, KUBEFLOW_JOB_NAME: ref.name}
    works = spec.at("runLauncherAsWorker").flag()
    role = read_role(ref, "launcher", launcher.at("template"), 1, labels | {JOB_ROLE: "launcher"})
    roles = [
        replace(role, ranked=True, indexes=(IndexLabel(REPLICA_INDEX, 1),))
        if works
        else replace(role, is_launcher=True)
    ]
    if worker.given:
        replicas = worker.at("replicas").number(0)
        role = read_role(ref, "worker", worker.at("template"), replicas, labels | {JOB_ROLE: "worker"})
        roles.append(replace(role, ranked=True, indexes=(IndexLabel(REPLICA_INDEX, replicas, int(works)),)))
    idle = idle_reason(item, spec.at("runPolicy"), ("Succeeded", "Failed"))
    return SourceLayout(TrafficShape.RANKS, tuple(roles), idle)
