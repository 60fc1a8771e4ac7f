"""Real Helm on a real control plane that has never seen GraphMap. The tests are one story, and run in order."""

import json

import pytest

from hack.helm import helm
from hack.manifests import node, pod, pod_template, substrate, workload_graph
from hack.programs import CHART, ROOT, CommandFailed
from hack.waiting import wait_for

NAMESPACE = "graphmap-system"
EDITED = {"links": [{"between": ["a", "b"], "bandwidth": "1G"}]}
KINDS = (
    "deployments,daemonsets,services,configmaps,serviceaccounts,pdb,roles,rolebindings,clusterroles,clusterrolebindings"
)


@pytest.fixture(scope="module")
def fresh(new_control_plane):
    with new_control_plane() as cluster:
        cluster.add_namespace(NAMESPACE)
        cluster.kubectl("label", "namespace", NAMESPACE, "pod-security.kubernetes.io/enforce=restricted")
        yield cluster


@pytest.fixture(scope="module")
def notes(fresh):
    return install(fresh)


def install(cluster, *flags):
    return helm(cluster, "upgrade", "--install", "graphmap", CHART, f"--namespace={NAMESPACE}", *flags)


def described_network(cluster):
    spec = cluster.api.get("substrates", "default")["spec"]
    return {field: spec[field] for field in ("nodeBandwidth", "links") if spec.get(field)}


def release_objects(cluster):
    return cluster.kubectl("get", KINDS, "-A", "-o", "name", "-l", "app.kubernetes.io/instance=graphmap").split()


def test_it_installs_with_no_values_and_says_what_it_assumed(fresh, notes):
    assert described_network(fresh) == {"nodeBandwidth": "10G"}
    assert "each node's link: 10G" in notes
    assert "kubectl edit substrate default" in notes


def test_its_pods_pass_the_restricted_level(fresh, notes):
    with pytest.raises(OSError, match="violates PodSecurity"):
        fresh.api.create("pods", pod("unrestricted"), NAMESPACE)
    pods = wait_for(lambda: fresh.api.items("pods", NAMESPACE), "the Deployment's pods to be admitted")
    version = json.loads(fresh.api.request("GET", "/version"))["gitVersion"]
    images = [container["image"] for container in pods[0]["spec"]["containers"]]
    assert images == ["localhost/graphmap:0.2.0", f"registry.k8s.io/kube-scheduler:{version}"]


def test_an_applied_substrate_replaces_the_assumed_one_and_helm_leaves_it_alone(fresh, notes):
    fresh.apply(substrate(**EDITED))
    assert described_network(fresh) == EDITED
    fresh.api.patch("substrates", "default", {"metadata": {"annotations": None}})

    notes = install(
        fresh, "--set=substrate.spec.nodeBandwidth=99G,replicas=3,agent.enabled=true,dashboard.enabled=true"
    )
    assert fresh.api.get("deployments", "graphmap", NAMESPACE)["spec"]["replicas"] == 3
    assert "daemonset.apps/graphmap-agent" in release_objects(fresh)
    assert "already there" in notes
    assert described_network(fresh) == EDITED

    helm(fresh, "rollback", "graphmap", "1", f"--namespace={NAMESPACE}")
    assert fresh.api.get("deployments", "graphmap", NAMESPACE)["spec"]["replicas"] == 2
    assert described_network(fresh) == EDITED


def test_the_usual_roles_gain_graphs_but_not_placements_or_the_network(fresh, notes):
    fresh.add_namespace("team")
    for role in ("view", "edit", "admin"):
        fresh.kubectl("create", "clusterrolebinding", f"test-{role}", f"--clusterrole={role}", f"--user={role}")

    def can(user, verb, resource, *flags):
        try:
            return fresh.kubectl("auth", "can-i", verb, resource, "-n", "team", f"--as={user}", *flags) == "yes\n"
        except CommandFailed:
            return False

    wait_for(lambda: can("view", "list", "workloadgraphs") and can("admin", "create", "workloadgraphs"))
    assert can("edit", "create", "workloadgraphs")
    assert can("edit", "get", "substrates")
    assert not can("view", "create", "workloadgraphs")
    for verb in ("update", "patch"):
        assert not can("admin", verb, "workloadgraphs", "--subresource=status")
        assert not can("admin", verb, "substrates")


def test_uninstalling_removes_the_release_and_nothing_of_the_users(fresh, notes):
    network = described_network(fresh)
    fresh.add_nodes([node("a")])
    fresh.apply(
        workload_graph("kept", components=[{"name": "w", "template": pod_template()}]), pod("kept", nodeName="a")
    )

    helm(fresh, "uninstall", "graphmap", f"--namespace={NAMESPACE}")
    assert release_objects(fresh) == []
    assert described_network(fresh) == network
    assert "deletionTimestamp" not in fresh.api.get("pods", "kept", "default")["metadata"]
    fresh.kubectl("delete", "workloadgraph", "kept", "--timeout=60s")

    assert "already there" in install(fresh)
    assert described_network(fresh) == network
    helm(fresh, "uninstall", "graphmap", f"--namespace={NAMESPACE}")
    fresh.kubectl("delete", "substrate", "default", "--timeout=60s")


def test_the_plain_manifests_install_too_and_keep_agents_off_other_leases(fresh, notes):
    fresh.kubectl("apply", "--server-side", "--force-conflicts", "-f", ROOT / "crds")
    fresh.kubectl("apply", "-f", ROOT / "deploy", "-f", ROOT / "deploy" / "agent")
    assert {"deployment.apps/graphmap", "daemonset.apps/graphmap-agent"} <= set(release_objects(fresh))
    assert described_network(fresh) == {"nodeBandwidth": "10G"}

    def refusal(name):
        lease = json.dumps({"apiVersion": "coordination.k8s.io/v1", "kind": "Lease", "metadata": {"name": name}})
        as_agent = f"--as=system:serviceaccount:{NAMESPACE}:graphmap-agent"
        try:
            fresh.kubectl("create", "--dry-run=server", "-n", NAMESPACE, as_agent, "-f", "-", stdin=lease)
        except CommandFailed as error:
            return str(error)
        return ""

    wait_for(lambda: "may write only the agents' reports" in refusal("graphmap-scheduler"), "the policy to hold")
    assert refusal("graphmap-agent-node-1") == ""
