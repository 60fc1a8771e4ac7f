"""Small objects of each kind, and the labels that each kind's controller gives its pods."""

from graphmap.cluster.membership import Selectors
from graphmap.cluster.traffic import flows
from graphmap.cluster.workloads import read_graph
from graphmap.infer import KINDS, job_graphs, read_source


def template(cpu=1, labels=None, scheduler="graphmap", container=None, **spec):
    containers = [{"name": "node", "image": "none", "resources": {"requests": {"cpu": cpu}}, **(container or {})}]
    return {
        "metadata": {"labels": labels or {}},
        "spec": {"schedulerName": scheduler, "containers": containers, **spec},
    }


def item(kind, spec, name="train", **metadata):
    [version] = [f"{each.group}/{each.version}" for each in KINDS if each.title == kind]
    return {"apiVersion": version, "kind": kind, "metadata": {"name": name, **metadata}, "spec": spec}


def annotated(source, **annotations):
    annotations = {f"graphmap.io/{key}": value for key, value in annotations.items()}
    return source | {"metadata": source["metadata"] | {"annotations": annotations}}


def job_spec(pods, pod=None, **spec):
    return {"completionMode": "Indexed", "parallelism": pods, "completions": pods, "template": pod or template()} | spec


def job(pods=4, pod=None, name="train", **spec):
    return item("Job", job_spec(pods, pod, **spec), name)


def replicated(name, jobs, pods, pod=None, **more):
    spec = {"parallelism": pods, "completions": pods, "template": pod or template()}
    return {"name": name, "replicas": jobs, "template": {"spec": spec}, **more}


def job_set(*jobs, **spec):
    return item("JobSet", {"replicatedJobs": list(jobs), **spec})


def pytorch_job(workers=3, master=None, worker=None):
    specs = {"Worker": {"replicas": workers, "template": worker or template()}}
    return item("PyTorchJob", {"pytorchReplicaSpecs": specs | ({"Master": {"template": master}} if master else {})})


def mpi_job(workers=3, launcher=None, **spec):
    specs = {"Launcher": {"template": launcher or template()}, "Worker": {"replicas": workers, "template": template()}}
    return item("MPIJob", {"mpiReplicaSpecs": specs, **spec})


def leader_worker_set(replicas=2, size=3, leader=None, name="train", **spec):
    group = {"size": size, "workerTemplate": template()} | ({"leaderTemplate": leader} if leader else {})
    return item("LeaderWorkerSet", {"replicas": replicas, "leaderWorkerTemplate": group, **spec}, name)


def ray_cluster(*groups, **spec):
    groups = [{"template": template(2), **group} for group in groups]
    return item("RayCluster", {"headGroupSpec": {"template": template()}, "workerGroupSpecs": groups, **spec})


def spark_application(driver=None, executor=None, **spec):
    ours = {"schedulerName": "graphmap"}
    return item("SparkApplication", {"driver": ours | (driver or {}), "executor": ours | (executor or {}), **spec})


def runtime(*jobs, **policy):
    """The first job trains."""
    jobs[0]["template"]["metadata"] = {"labels": {"trainer.kubeflow.org/trainjob-ancestor-step": "trainer"}}
    spec = {"mlPolicy": {"numNodes": 1, **policy}, "template": {"spec": {"replicatedJobs": list(jobs)}}}
    return item("TrainJob", spec, "torch") | {"kind": "ClusterTrainingRuntime"}


def train_job(nodes=4, cpu=2, **spec):
    trainer = {"numNodes": nodes, "resourcesPerNode": {"requests": {"cpu": cpu}}}
    return item("TrainJob", {"runtimeRef": {"name": "torch"}, "trainer": trainer, **spec})


def deployment(name, replicas=1, calls=(), kind="Deployment", pod=None, **spec):
    env = [{"name": "ADDRESS", "value": f"{other}:80"} for other in calls]
    pod = pod or template(labels={"app": name[:63]}, container={"env": env})
    selector = {"matchLabels": pod["metadata"]["labels"]}
    return item(kind, {"replicas": replicas, "selector": selector, "template": pod, **spec}, name)


def service(name, **selector):
    spec = {"selector": selector or {"app": name}}
    return {"apiVersion": "v1", "kind": "Service", "metadata": {"name": name}, "spec": spec}


def job_pod(index, name="train"):
    return {"batch.kubernetes.io/job-name": name, "batch.kubernetes.io/job-completion-index": str(index)}


def job_set_pod(role, job, index):
    return job_pod(index, f"train-{role}-{job}") | {
        "jobset.sigs.k8s.io/jobset-name": "train",
        "jobset.sigs.k8s.io/replicatedjob-name": role,
        "jobset.sigs.k8s.io/job-index": str(job),
    }


def pytorch_pod(role, index, operator="pytorchjob-controller"):
    labels = {"operator-name": operator, "job-name": "train", "replica-type": role, "replica-index": str(index)}
    return {f"training.kubeflow.org/{key}": value for key, value in labels.items()}


def mpi_pod(role, index=None):
    labels = {"operator-name": "mpi-operator", "job-name": "train", "job-role": role, "replica-index": index}
    return {f"training.kubeflow.org/{key}": str(value) for key, value in labels.items() if value is not None}


def group_pod(group, worker):
    labels = {"name": "train", "group-index": str(group), "worker-index": str(worker)}
    own = {f"leaderworkerset.sigs.k8s.io/{key}": value for key, value in labels.items()}
    return own | {"apps.kubernetes.io/pod-index": str(worker or group)}


def graphs_of(source):
    return job_graphs(read_source(source))


def slots(graphs, *pods):
    """The graph, component and index that each pod gets, as the operator finds them."""
    selectors = Selectors()
    for graph in graphs:
        selectors.put(read_graph(graph))
    return [selectors.membership("default", labels) for labels in pods]


def components(graph):
    return {component["name"]: component for component in graph["spec"]["components"]}


def pairs(graph):
    """The bandwidth of each pair of pods. They are numbered component by component."""
    spec, total = read_graph(graph).spec, {}
    ends, rates, _ = flows({each.name: each.replicas for each in spec.components}, spec.traffic)
    for pair, rate in zip(ends.tolist(), rates.tolist(), strict=True):
        total[key] = total.get(key := tuple(sorted(pair)), 0) + rate
    return total


def ring(pods, first=0):
    return {tuple(sorted((first + i, first + (i + 1) % pods))) for i in range(pods)}
