"""The words that the tests on real nodes add to those of the cluster's tests."""

from hack import manifests
from hack.programs import ROOT
from hack.schedulers import LEASE_NAME
from hack.waiting import wait_for
from tests.cluster.story import Story

SYSTEM = "graphmap-system"
EXAMPLES = ROOT / "deploy" / "examples"
EXAMPLE, EXAMPLE_PODS = "parameter-server", 9
SCHEDULER, AGENT = "scheduler", "agent"


def running(name, script, replicas=1, **pod_spec):
    """A component whose pods run a shell script, and die of SIGTERM as most programs do."""
    template = manifests.pod_template({"cpu": "100m"}, **pod_spec)
    template["spec"]["containers"][0]["command"] = ["sh", "-c", f"trap 'exit 143' TERM; ({script}) & wait $!"]
    return {"name": name, "replicas": replicas, "template": template}


class NodeStory(Story):
    def __exit__(self, *_):
        super().__exit__()
        for pod in self.own_pods(SCHEDULER) + self.own_pods(AGENT):
            if pod["status"]["phase"] == "Running":
                log = self.cluster.kubectl("logs", f"--namespace={SYSTEM}", pod["metadata"]["name"])
                assert "Traceback" not in log
                assert "forbidden" not in log

    def describe_network(self, routing, substrate=None):
        """Replace the Substrate with the cluster's real cables, and wait until the operator has taken it in."""
        self.apply((substrate or self.cluster.fabric.substrate)(routing=routing))
        generation = self.api.get("substrates", "default")["metadata"]["generation"]
        taken_in = f"--for=jsonpath={{.status.observedGeneration}}={generation}"
        self.kubectl("wait", "substrate/default", taken_in, "--timeout=120s")

    def apply_example(self, name):
        self.kubectl("apply", "--filename", EXAMPLES / "workloads" / f"{name}.yaml")

    def own_pods(self, component):
        """The chart's pods, but for those that are ending."""
        pods = self.api.items("pods", SYSTEM, labelSelector=f"app.kubernetes.io/component={component}")
        return [pod for pod in pods if "deletionTimestamp" not in pod["metadata"]]

    def leader(self):
        """The name of the pod that holds the Lease."""
        return wait_for(lambda: self.api.get("leases", LEASE_NAME, SYSTEM)["spec"]["holderIdentity"].split("_")[0])

    def await_rollout(self):
        for owner in ("deployment/graphmap", "daemonset/graphmap-agent"):
            self.cluster.kubectl("rollout", "status", owner, f"--namespace={SYSTEM}", "--timeout=280s")

    def await_ready(self, count, selector=""):
        """Wait until the namespace has just that many pods, all ready. Returns their nodes, by the pods' UIDs."""

        def nodes():
            pods = self.api.items("pods", self.namespace, labelSelector=selector, fieldSelector="status.phase!=Failed")
            assert len(pods) == count
            for pod in pods:
                assert "deletionTimestamp" not in pod["metadata"]
                assert pod["status"]["containerStatuses"][0]["ready"], pod["status"]
            return {pod["metadata"]["uid"]: pod["spec"]["nodeName"] for pod in pods}

        return wait_for(nodes, f"{count} ready pods")

    def condition(self, name, kind):
        return {each["type"]: each for each in self.status(name)["conditions"]}[kind]
