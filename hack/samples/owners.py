"""Jobs and Deployments with the pods that their controllers would create, for a control plane that runs none."""

from copy import deepcopy

from hack.api import Object


def pods_of_job(job: Object) -> list[Object]:
    name, prefix = job["metadata"]["name"], "batch.kubernetes.io"
    owner = {"apiVersion": "batch/v1", "kind": "Job", "name": name}
    labels = (
        {f"{prefix}/job-name": name, f"{prefix}/job-completion-index": str(i)}
        for i in range(job["spec"]["completions"])
    )
    return [_pod(job, f"{name}-{index}", each, owner) for index, each in enumerate(labels)]


def pods_of_deployment(deployment: Object) -> list[Object]:
    name = deployment["metadata"]["name"]
    owner = {"apiVersion": "apps/v1", "kind": "ReplicaSet", "name": f"{name}-1"}
    replicas = range(deployment["spec"]["replicas"])
    return [_pod(deployment, f"{name}-1-{index}", {"pod-template-hash": "1"}, owner) for index in replicas]


def _pod(source: Object, name: str, labels: dict[str, str], owner: Object) -> Object:
    template = deepcopy(source["spec"]["template"])
    owners = [owner | {"uid": owner["name"], "controller": True}]
    metadata = {"name": name, "labels": template["metadata"]["labels"] | labels, "ownerReferences": owners}
    return {"apiVersion": "v1", "kind": "Pod", "metadata": metadata, "spec": template["spec"]}
