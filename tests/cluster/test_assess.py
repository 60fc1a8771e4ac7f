"""`graphmap assess --cluster` on a real cluster that has nothing of GraphMap's, not even the CRDs."""

import re

import yaml

from hack import manifests
from hack.programs import ROOT
from hack.schedulers import stock_scheduler
from hack.waiting import wait_for
from tests.assess.clusters import HOST, ZONE, apart, core, spread, term
from tests.cli.running import graphmap
from tests.cluster.story import Story, volume_on

CPU = {"cpu": "1"}
SPEEDS = ("--node-bandwidth=25G", "--uplink=5G")


def app(name, replicas, calls=None, **pod_spec):
    """A Deployment for the stock scheduler, and its Service."""
    deployment = manifests.deployment(name, replicas, CPU, schedulerName="default-scheduler", **pod_spec)
    if calls:
        deployment["metadata"]["annotations"] = {"graphmap.io/bandwidth": "1G"}
        deployment["spec"]["template"]["spec"]["containers"][0]["env"] = [{"name": "PEER", "value": f"{calls}:80"}]
    return deployment, core("Service", name, selector={"app": name}, ports=[{"port": 80}])


def reader_of(cluster):
    """A kubeconfig with just the role that the manual gives."""
    role = yaml.safe_load(re.search(r"```yaml\n(.*?)```", (ROOT / "docs/start/assessing.md").read_text(), re.S)[1])
    assert {verb for rule in role["rules"] for verb in rule["verbs"]} == {"list"}
    cluster.apply(role)
    name = role["metadata"]["name"]
    cluster.kubectl("create", "clusterrolebinding", name, f"--clusterrole={name}", "--serviceaccount=default:default")
    return cluster.kubeconfig_of("default", "default")


def test_a_reader_gets_moves_that_the_stock_scheduler_accepts_and_that_gain_what_was_said(new_control_plane, tmp_path):
    with new_control_plane() as cluster:
        story = Story(cluster, "default", None)
        stock_scheduler(cluster).start()
        reader = reader_of(cluster)

        def bound(count):
            return wait_for(lambda: len(nodes := cluster.bindings("default")) == count and nodes, "the pods' nodes")

        def add_zone(zone):
            cluster.add_nodes(manifests.node(f"{zone}{n}", {ZONE: zone}, {"cpu": "4"}) for n in (1, 2))

        def assess():
            result = graphmap("assess", "--cluster", "--kubeconfig", reader, *SPEEDS, "-ojson")
            assert result.status == 0, result.err
            return result

        add_zone("b")
        story.apply(
            *app("web", 2, "db", **apart(term("web"))), *app("store", 1, "db", **volume_on(story, ["b1", "b2"]))
        )
        story.apply(*app("even", 2, "db", **spread("even")))
        bound(5)
        add_zone("a")
        story.apply(*app("db", 1, nodeSelector={HOST: "a1"}))
        before = bound(6)

        result = assess()
        assert "left out" not in result.err
        assert [result.json[state]["link"] for state in ("now", "after")] == [1.0, 0.6]
        assert sorted(move["pod"].partition("-")[0] for move in result.json["moves"]) == ["even", "web"], (
            "two zones each"
        )
        assert cluster.bindings("default") == before

        kinds = "nodes,pods,deployments,services,persistentvolumeclaims,persistentvolumes"
        (tmp_path / "cluster.yaml").write_text(cluster.kubectl("get", kinds, "--all-namespaces", "-o", "yaml"))
        assert graphmap("assess", tmp_path / "cluster.yaml", *SPEEDS, "-ojson").json == result.json

        for move in result.json["moves"]:
            others = [node for node in ("a1", "a2", "b1", "b2") if node != move["to"]]
            cluster.kubectl("cordon", *others)
            cluster.kubectl("delete", "pod", move["pod"], "--namespace=default")
            (new,) = (now := bound(6)).keys() - before.keys()
            assert now[new] == move["to"]
            cluster.kubectl("uncordon", *others)
            before = now
        assert assess().json["now"] == result.json["after"]
