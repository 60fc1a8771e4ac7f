"""What the controllers that the tests do not run would create, with the labels and owners that their code gives.

Each function takes an object as the API server stored it. The versions are those in hack/tools/kueue/go.mod.
"""

import copy

from tests.e2e.builders import CPU, resource, template


def owner(item, controller=True):
    reference = {key: item[key] for key in ("apiVersion", "kind")} | {
        key: item["metadata"][key] for key in ("name", "uid")
    }
    return reference | ({"controller": True, "blockOwnerDeletion": True} if controller else {})


def train_job_set(job, runtime):
    """The trainer fills in the runtime's template, in `pkg/runtime/framework/plugins/jobset`."""
    spec, trainer = copy.deepcopy(runtime["spec"]["template"]["spec"]), job["spec"]["trainer"]
    nodes = spec["replicatedJobs"][0]["template"]["spec"]
    nodes["parallelism"] = nodes["completions"] = trainer["numNodes"]
    nodes["template"]["spec"]["containers"][0]["resources"] = trainer["resourcesPerNode"]
    return _owned(resource("jobset.x-k8s.io/v1alpha2", "JobSet", job["metadata"]["name"], **spec), {}, owner(job))


def spark_driver(application):
    """As in `internal/controller/sparkapplication/submission.go`."""
    return _spark_pod(application, "driver", "driver", {}, owner(application))


def spark_executors(application, driver):
    """The running driver creates them, and is their controller. The application is only a further owner."""
    owners = owner(application, controller=False), owner(driver)
    for number in range(1, application["spec"]["executor"]["instances"] + 1):
        yield _spark_pod(application, "executor", f"exec-{number}", {"spark-exec-id": str(number)}, *owners)


def _spark_pod(application, role, suffix, labels, *owners):
    name = application["metadata"]["name"]
    labels = labels | {
        "spark-role": role,
        "sparkoperator.k8s.io/app-name": name,
        "sparkoperator.k8s.io/launched-by-spark-operator": "true",
    }
    requests = CPU | {"memory": "896Mi"}  # Spark adds its least overhead, 384 MiB, to the heap.
    spec = template(f"spark-kubernetes-{role}", requests, restartPolicy="Never")["spec"]
    return _pod(f"{name}-{suffix}", spec, labels, *owners)


def _pod(name, spec, labels, *owners):
    return _owned(resource("v1", "Pod", name, **spec), labels, *owners)


def _owned(item, labels, *owners):
    item["metadata"] |= {"labels": labels, "ownerReferences": list(owners)}
    return item
