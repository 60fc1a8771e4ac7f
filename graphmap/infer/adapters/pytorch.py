"""Reads a PyTorchJob. The master, if there is one, is rank 0, and the workers follow."""

from dataclasses import replace

from graphmap.infer.adapters.common import idle_reason, read_role, with_minimum
from graphmap.infer.kinds import SourceRef
from graphmap.infer.source import IndexLabel, SourceLayout, TrafficShape
from graphmap.spec.fields import Field
from graphmap.spec.labels import KUBEFLOW_JOB_NAME, KUBEFLOW_OPERATOR, PYTORCH_OPERATOR, REPLICA_INDEX, REPLICA_TYPE

_TYPES = ("master", "worker")


def read(item: Field, ref: SourceRef) -> SourceLayout:
    specs, roles = item.at("spec", "pytorchReplicaSpecs").required(), {}
    for key in specs.mapping():
        if (name := str(key).lower()) not in _TYPES:  # The operator takes any case.
            raise specs.at(key).fault("unknown replica type; write Master or Worker")
        labels = {KUBEFLOW_OPERATOR: PYTORCH_OPERATOR, KUBEFLOW_JOB_NAME: ref.name, REPLICA_TYPE: name}
        role = read_role(ref, name, specs.at(key, "template"), specs.at(key, "replicas").number(1), labels)
        roles[name] = replace(role, ranked=True, indexes=(IndexLabel(REPLICA_INDEX, role.replicas),))
    idle = idle_reason(item, item.at("spec", "runPolicy"), ("Succeeded", "Failed"))
    ranks, least = (
        tuple(roles[name] for name in _TYPES if name in roles),
        item.at("spec", "elasticPolicy", "minReplicas"),
    )
    return SourceLayout(
        TrafficShape.RANKS, with_minimum(ranks, least.number(1, least=1)) if least.given else ranks, idle
    )
