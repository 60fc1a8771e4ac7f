"""A fabric under the real control plane, operator and agents."""

import subprocess

from graphmap.spec.placement import mapping_of
from graphmap.spec.status import Placement
from hack import manifests
from hack.fabric.probe import along, trace
from hack.fabric.runtime import run_pods
from hack.waiting import wait_for
from tests.cluster.story import component, graph, traffic

LEAVES = ("leaf-0", "leaf-1")


def on(node):
    return {"kubernetes.io/hostname": node}


class Site:
    """The graph `job` has a pod `a` on node-0, which sends 60M to each of two pods `b` on node-1."""

    def __init__(self, story, fabric, agents):
        self.story, self.fabric, self.agents, self.cluster = story, fabric, agents, story.cluster
        self.pods = run_pods(self.cluster, fabric)
        self.cluster.add_nodes(fabric.node_manifests())

    def describe(self, version=4, **spec):
        self.story.substrate(**self.fabric.substrate(version, **spec)["spec"])

    def submit(self, **pod_spec):
        parts = component("a", nodeSelector=on("node-0")), component("b", 2, nodeSelector=on("node-1"))
        members = [self.member("a", 0, **pod_spec), self.member("b", 0), self.member("b", 1)]
        self.story.apply(graph("job", *parts, traffic=[traffic("a", "b", "60M")]), *members)
        self.story.await_running("job", 3)

    def member(self, part, index, **spec):
        node = {"a": "node-0", "b": "node-1"}[part]
        return manifests.member_pod("job", part, index, {"cpu": "1"}, nodeSelector=on(node), **spec)

    def await_condition(self, reason, saying=""):
        """Returns the message. Status and reason are judged on one reading, since either may change at any time."""

        def message():
            found = {each["type"]: each for each in self.story.status("job")["conditions"]}["PathsPinned"]
            assert (found["reason"], found["status"]) == (reason, str(reason in ("Pinned", "NothingToPin"))), found
            assert saying in found["message"], found
            return found["message"]

        return wait_for(message, f"PathsPinned to say {reason}")

    def await_flows(self, count):
        """A pair of pods is four flows: two directions in two families."""
        wait_for(lambda: all(self.agents.flows(leaf) == count for leaf in LEAVES), f"{count} flows on each leaf")

    def paths(self):
        return mapping_of(Placement.model_validate(self.story.status("job")["placement"])).paths

    def trace(self, a, b, version=4):
        return trace(self.fabric, self.pods[f"job-{a}"], self.pods[f"job-{b}"], version)

    def follows(self, paths):
        """Whether each flow crosses exactly its planned links, there and back, in both families."""
        return all(self.trace(*pair, version) == along(path) for pair, path in paths.items() for version in (4, 6))

    def run_agent(self, device, *flags, kubeconfig=None):
        environment = {"KUBECONFIG": str(kubeconfig or self.cluster.kubeconfig)}
        command = self.agents.command(device, *flags)
        return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120, check=True)
