"""The words that the cluster's tests are written in. Users' objects go through kubectl."""

import time

from hack import manifests
from hack.waiting import wait_for
from tests.cluster.audit import Witness, audit

HOSTNAME, RACK = "kubernetes.io/hostname", "example.com/rack"
CPU = {"cpu": "1"}


def component(name, replicas=1, requests=CPU, **fields):
    """One whose pods somebody else makes."""
    return {"name": name, "replicas": replicas, **({"requests": requests} if requests else {}), **fields}


def templated(name, replicas=1, requests=CPU, **pod_spec):
    return {"name": name, "replicas": replicas, "template": manifests.pod_template(requests, **pod_spec)}


def traffic(source, target, bandwidth="1G", **fields):
    return {"from": source, "to": target, "bandwidth": bandwidth, **fields}


def graph(name, *components, traffic=(), **spec):
    return manifests.workload_graph(name, components=list(components), traffic=list(traffic), **spec)


def gang(name, replicas, bandwidth="1G", make=component, **fields):
    """A graph of one component, `w`, whose pods all talk."""
    return graph(name, make("w", replicas, **fields), traffic=[traffic("w", "w", bandwidth)])


def pods(name, indices, requests=CPU, part="w", **spec):
    indices = range(indices) if isinstance(indices, int) else indices
    return [manifests.member_pod(name, part, index, requests, **spec) for index in indices]


def controller(kind, name, replicas, requests=CPU, part="w", pod_spec=None, **spec):
    """A Deployment, StatefulSet or Job whose pods join the graph of the same name."""
    labels = {"graphmap.io/workload": name, "graphmap.io/component": part}
    template = manifests.pod_template(requests, schedulerName="graphmap", **(pod_spec or {}))
    template["metadata"] = {"labels": labels}
    if kind == "Job":
        template["spec"]["restartPolicy"] = "Never"
        spec |= {"completions": replicas, "parallelism": replicas}
    else:
        spec |= {"replicas": replicas, "selector": {"matchLabels": labels}}
    api_version = "batch/v1" if kind == "Job" else "apps/v1"
    metadata = {"name": f"{name}-{part}"}
    return {"apiVersion": api_version, "kind": kind, "metadata": metadata, "spec": spec | {"template": template}}


def rival(name, node, requests=CPU, **spec):
    """Another scheduler's pod, already bound."""
    return manifests.pod(name, requests, nodeName=node, **spec)


DISK = {
    "volumes": [{"name": "disk", "iscsi": {"targetPortal": "192.0.2.1", "iqn": "iqn.2001-04.com.example:d", "lun": 0}}]
}
"""No two pods with this in-line disk may share a node. Only kube-scheduler knows that."""


def disk_in_use_on(*nodes):
    return [rival(f"disk-{node}", node, {}, **DISK) for node in nodes]


def volume_on(story, nodes):
    """A bound claim whose volume only these nodes can reach. Returns the pod's fields for it."""
    name, sizes = f"data-{story.namespace}", {"storage": "1Gi"}
    terms = [{"matchExpressions": [{"key": HOSTNAME, "operator": "In", "values": nodes}]}]
    shared = {"accessModes": ["ReadWriteOnce"], "storageClassName": ""}
    volume = {"capacity": sizes, "local": {"path": "/data"}, "nodeAffinity": {"required": {"nodeSelectorTerms": terms}}}
    claim = {"resources": {"requests": sizes}, "volumeName": name}
    story.apply(
        {"apiVersion": "v1", "kind": "PersistentVolume", "metadata": {"name": name}, "spec": shared | volume},
        {"apiVersion": "v1", "kind": "PersistentVolumeClaim", "metadata": {"name": name}, "spec": shared | claim},
    )
    wait_for(lambda: story.api.get("persistentvolumeclaims", name, story.namespace)["status"]["phase"] == "Bound")
    return {"volumes": [{"name": "data", "persistentVolumeClaim": {"claimName": name}}]}


class Story:
    """However a story ends, every pod must have been bound as a stored placement said, and nothing may have crashed."""

    def __init__(self, cluster, namespace, graphmap):
        self.cluster, self.api, self.namespace, self.graphmap = cluster, cluster.api, namespace, graphmap

    def __enter__(self):
        self.witness = Witness(self.api, self.namespace)
        self._log_start = len(self.graphmap.operator.output()) if self.graphmap else 0
        return self

    def __exit__(self, *_):
        self.witness.stop()
        assert self.witness.unplanned_bindings() == []
        if self.graphmap:
            assert "Traceback" not in self.graphmap.operator.output()[self._log_start :]

    def racks(self, racks, nodes, cpu=1, uplink="40G", allocatable=None, **substrate):
        """Nodes `r0-n0` and so on, with links of 25G."""
        resources = {"cpu": str(cpu), **(allocatable or {})}
        self.cluster.add_nodes(
            manifests.node(f"r{rack}-n{node}", {RACK: f"r{rack}"}, resources)
            for rack in range(racks)
            for node in range(nodes)
        )
        self.substrate(nodeBandwidth="25G", tiers=[{"label": RACK, "uplink": uplink}], **substrate)

    def leaf_spine(self, leaves, nodes, cpu=1, spines=2, uplink="40G", **substrate):
        hosts = {f"r{leaf}-n{node}": f"leaf-{leaf}" for leaf in range(leaves) for node in range(nodes)}
        self.cluster.add_nodes(manifests.node(name, {}, {"cpu": str(cpu)}) for name in hosts)
        fabric = [(f"leaf-{leaf}", f"spine-{spine}") for leaf in range(leaves) for spine in range(spines)]
        links = [{"between": pair, "bandwidth": "25G"} for pair in hosts.items()]
        links += [{"between": pair, "bandwidth": uplink} for pair in fabric]
        switches = [{"name": name} for name in sorted({end for pair in fabric for end in pair})]
        self.substrate(switches=switches, links=links, **substrate)

    def substrate(self, **spec):
        """Apply it, and wait until the operator has taken it in with all the nodes."""
        self.apply(manifests.substrate(**spec))
        nodes = len(self.api.items("nodes"))

        def taken_in():
            item = self.api.get("substrates", "default")
            current = item["status"]["observedGeneration"] == item["metadata"]["generation"]
            return current and f"of {nodes:,} nodes" in item["status"]["conditions"][0]["message"]

        if self.graphmap:
            wait_for(taken_in, "the Substrate's status")

    def apply(self, *objects):
        self.cluster.apply(*objects, namespace=self.namespace)

    def kubectl(self, *arguments):
        return self.cluster.kubectl("--namespace", self.namespace, *arguments)

    def status(self, name):
        return self.api.get("workloadgraphs", name, self.namespace).get("status", {})

    def plan(self, name):
        return self.status(name).get("placement", {}).get("pods", {})

    def pods(self, name):
        return self.api.items("pods", self.namespace, labelSelector=f"graphmap.io/workload={name}")

    def bindings(self, name):
        """The nodes of its pods that are neither ending nor over, by the pods' names."""
        live = (pod for pod in self.pods(name) if "deletionTimestamp" not in pod["metadata"])
        return {
            pod["metadata"]["name"]: pod["spec"]["nodeName"]
            for pod in live
            if "nodeName" in pod["spec"] and pod["status"]["phase"] in ("Pending", "Running")
        }

    def finish(self, name, phase="Succeeded"):
        for pod in self.bindings(name):
            self.cluster.kubelet.finish(pod, self.namespace, phase)

    def await_reason(self, name, reason, kind="Placed", saying=""):
        """Returns the condition's message."""

        def message():
            item = self.api.get("workloadgraphs", name, self.namespace)
            found = {each["type"]: each for each in item["status"]["conditions"]}[kind]
            assert (found["reason"], found["observedGeneration"]) == (reason, item["metadata"]["generation"]), found
            assert saying in found["message"], found
            return found["message"]

        return wait_for(message, f"{name} to say {reason}")

    def await_phase(self, name, phase):
        wait_for(lambda: self.status(name)["phase"] == phase, f"{name} to be {phase}")

    def await_bound(self, name, count):
        """Returns the bindings, once exactly that many pods have a node."""
        return wait_for(lambda: len(found := self.bindings(name)) == count and found, f"{count} bound pods of {name}")

    def await_running(self, name, count):
        self.await_bound(name, count)
        bound = {
            "labelSelector": f"graphmap.io/workload={name}",
            "fieldSelector": "spec.nodeName!=,status.phase=Pending",
        }
        wait_for(lambda: not self.api.items("pods", self.namespace, **bound), f"{name} to start")
        self.await_phase(name, "Running")
        return self.await_bound(name, count)

    def await_event(self, reason, name=None):
        """The message of an Event with that reason, about the named object or else about any."""
        selector = f"reason={reason}" + (f",involvedObject.name={name}" if name else "")
        return wait_for(lambda: self.api.items("events", self.namespace, fieldSelector=selector), reason)[0]["message"]

    def await_pod_message(self, name, saying):
        def said():
            (scheduled,) = self.api.get("pods", name, self.namespace)["status"]["conditions"]
            assert saying in scheduled["message"], scheduled
            return True

        wait_for(said, f"pod {name} to say why it waits")

    def await_right_loads(self):
        """Wait until the metrics agree with the API objects. Returns the load of each link that has one."""
        return wait_for(lambda: [audit(self.api, self.graphmap)], "the metrics to agree with the API objects")[0]

    def await_stillness(self, seconds=2):
        """Wait until no pod or graph has been written for a while, which a hot loop would never allow."""
        start = time.monotonic()
        wait_for(lambda: time.monotonic() - max(start, self.witness.last_change) > seconds, "the writes to stop", 60)
