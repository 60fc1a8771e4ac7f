"""Objects of each kind, as a user writes them. The tests create them with strict validation against the real CRDs.

All that they say to GraphMap is the scheduler's name. Every pod asks for one CPU.
"""

from hack import manifests

CPU = {"cpu": "1"}
QUEUE = "team"
KUEUE = "kueue.x-k8s.io/v1beta2"


def resource(api_version, kind, name, **spec):
    return {"apiVersion": api_version, "kind": kind, "metadata": {"name": name}, "spec": spec}


def template(container="main", requests=CPU, **spec):
    made = manifests.pod_template(requests, schedulerName="graphmap", **spec)
    made["spec"]["containers"][0]["name"] = container
    return made


def pod(name):
    return resource("v1", "Pod", name, **template()["spec"])


def indexed_job(name, pods):
    return resource("batch/v1", "Job", name, completionMode="Indexed", **_job_spec(pods))


def job_set(name, jobs, pods_each):
    workers = {"name": "workers", "replicas": jobs, "template": {"spec": _job_spec(pods_each, backoffLimit=0)}}
    spec = {"replicatedJobs": [workers], "failurePolicy": {"maxRestarts": 3}}
    return resource("jobset.x-k8s.io/v1alpha2", "JobSet", name, **spec)


def leader_worker_set(name, size, groups=1, **spec):
    spec |= {"replicas": groups, "leaderWorkerTemplate": {"size": size, "workerTemplate": template()}}
    return resource("leaderworkerset.x-k8s.io/v1", "LeaderWorkerSet", name, **spec)


def pytorch_job(name, workers):
    roles = _roles({"Master": 1, "Worker": workers}, "pytorch")
    return resource("kubeflow.org/v1", "PyTorchJob", name, pytorchReplicaSpecs=roles)


def training_runtime(name):
    labels = {"trainer.kubeflow.org/trainjob-ancestor-step": "trainer"}
    nodes = {"name": "node", "template": {"metadata": {"labels": labels}, "spec": {"template": template("node", {})}}}
    spec = {"mlPolicy": {"numNodes": 1, "torch": {}}, "template": {"spec": {"replicatedJobs": [nodes]}}}
    return resource("trainer.kubeflow.org/v1alpha1", "TrainingRuntime", name, **spec)


def train_job(name, runtime, nodes):
    spec = {
        "runtimeRef": {"kind": "TrainingRuntime", "name": runtime},
        "trainer": {"numNodes": nodes, "resourcesPerNode": {"requests": CPU}},
    }
    return resource("trainer.kubeflow.org/v1alpha1", "TrainJob", name, **spec)


def mpi_job(name, workers):
    return resource("kubeflow.org/v2beta1", "MPIJob", name, mpiReplicaSpecs=_roles({"Launcher": 1, "Worker": workers}))


def ray_cluster(name, workers):
    sizes = {"replicas": workers, "minReplicas": 1, "maxReplicas": 2 * workers}
    group = {"groupName": "small", **sizes, "template": template("ray-worker")}
    head = {"template": template("ray-head")}
    return resource("ray.io/v1", "RayCluster", name, headGroupSpec=head, workerGroupSpecs=[group])


def spark_application(name, executors):
    role = {"cores": 1, "memory": "512m", "schedulerName": "graphmap"}
    spec = {"type": "Scala", "mode": "cluster", "sparkVersion": "4.0.0", "image": manifests.PAUSE_IMAGE}
    spec |= {"mainApplicationFile": "local:///app.jar", "driver": role, "executor": role | {"instances": executors}}
    return resource("sparkoperator.k8s.io/v1beta2", "SparkApplication", name, **spec)


def resource_flavor(name):
    """It has no topology, so Kueue leaves the choice of nodes to the scheduler."""
    return resource(KUEUE, "ResourceFlavor", name)


def cluster_queue(name, flavor, cpus):
    quota = {"name": flavor, "resources": [{"name": "cpu", "nominalQuota": cpus}]}
    groups = [{"coveredResources": ["cpu"], "flavors": [quota]}]
    return resource(KUEUE, "ClusterQueue", name, namespaceSelector={}, resourceGroups=groups)


def local_queue(cluster_queue):
    return resource(KUEUE, "LocalQueue", QUEUE, clusterQueue=cluster_queue)


def queued(source):
    return source | {"metadata": source["metadata"] | {"labels": {"kueue.x-k8s.io/queue-name": QUEUE}}}


def annotated(item, annotations):
    """An object or a pod template, with these annotations."""
    return item | {"metadata": item.get("metadata", {}) | {"annotations": annotations}}


def _job_spec(pods, **spec):
    return {"parallelism": pods, "completions": pods, "template": template(restartPolicy="Never"), **spec}


def _roles(counts, container="main"):
    return {role: {"replicas": count, "template": template(container)} for role, count in counts.items()}
