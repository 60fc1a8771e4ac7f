"""Ordinary workloads that are past a graph's limits: `python -m benchmarks.limits`.

One namespace has 1,000 Deployments, each of which calls the next. Another has a Job of 5,000 pods.
"""

import time

from benchmarks.burst import by_eight_clients
from benchmarks.cluster import BindingWatch, print_row, racked_cluster
from hack.api import Object
from hack.manifests import deployment, indexed_job
from hack.samples.owners import pods_of_deployment, pods_of_job
from hack.schedulers import Replica

NODES, DEPLOYMENTS, JOB_PODS = 200, 1000, 5000


def application(number: int) -> list[Object]:
    name = f"app-{number}"
    app = deployment(name, 2, {"cpu": "100m"})
    app["spec"]["template"]["spec"]["containers"][0]["env"] = [{"name": "NEXT", "value": f"app-{number + 1}:80"}]
    spec = {"clusterIP": "None", "selector": {"app": name}}
    service = {"apiVersion": "v1", "kind": "Service", "metadata": {"name": name}, "spec": spec}
    return [service, app, *pods_of_deployment(app)]


def main() -> None:
    job = indexed_job("large", JOB_PODS, {"cpu": "100m"})
    cases = {"deployments": list(map(application, range(DEPLOYMENTS))), "job": [[job, *pods_of_job(job)]]}
    print_row(["case", "pods bound", "inferred graphs", "seconds"], heading=True)
    with racked_cluster(NODES) as cluster, Replica(cluster):
        for name, workloads in cases.items():
            bindings, started = BindingWatch(cluster, cluster.add_namespace(name)), time.perf_counter()
            by_eight_clients(cluster, name, workloads)
            bindings.wait(sum(each["kind"] == "Pod" for objects in workloads for each in objects))
            graphs = cluster.api.items("workloadgraphs", name)
            print_row([name, f"{len(bindings.bound):,}", len(graphs), f"{bindings.last_at - started:.0f}"])


if __name__ == "__main__":
    main()
