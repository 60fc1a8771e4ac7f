"""From packets to the operator's metrics: counting agents, a real Prometheus and a real scheduler."""

import time

import pytest

from hack.fabric.measuring import measuring_site
from hack.fabric.network import leaf_spine
from hack.manifests import deployment
from hack.waiting import wait_for
from tests.cli.running import graphmap

WINDOW = 6
RATES = {("web", "api"): 2e6, ("api", "web"): 8e6, ("ours", "theirs"): 6e6, ("theirs", "ours"): 1e6}


def on(node):
    return {"nodeSelector": {"kubernetes.io/hostname": node}}


@pytest.fixture
def site(require, new_control_plane):
    for name in ("prometheus", "ip", "nsenter", "setpriv"):
        require(name)
    with new_control_plane() as cluster:
        cluster.install_crds()
        with measuring_site(cluster, leaf_spine(2, 1, 2, 50e6, 50e6), WINDOW) as started:
            yield started


def test_with_nothing_declared_each_directions_measured_and_expected_load_is_what_its_interface_counts(site):
    site.cluster.apply(
        deployment("web", 2, {"cpu": "1"}),
        deployment("api", 1, {"cpu": "1"}, **on("node-3")),
        deployment("ours", 1, {"cpu": "1"}, **on("node-0")),
        deployment("theirs", 1, schedulerName="default-scheduler", nodeName="node-3"),
    )
    site.send(RATES)
    inferred = site.cluster.api.get("workloadgraphs", "services", "default")

    def ratios_are_right():
        counted = site.counted(2)
        ratios = site.ratios(counted) + site.ratios(counted, expected=True)
        assert len(ratios) >= 16
        assert ratios == pytest.approx([1] * len(ratios), rel=0.1)
        return True

    wait_for(ratios_are_right, "the exported loads to match the counters")
    conditions = site.cluster.api.get("substrates", "default")["status"]["conditions"]
    assert [(each["type"], each["status"]) for each in conditions] == [("Ready", "True"), ("TrafficMeasured", "True")]
    assert site.cluster.api.get("workloadgraphs", "services", "default")["spec"] == inferred["spec"]

    writes, refreshed = site.replica.samples("graphmap_api_writes_total"), time.time() + 2
    wait_for(lambda: site.replica.metric("graphmap_traffic_refresh_timestamp_seconds") > refreshed, "more refreshes")
    assert site.replica.samples("graphmap_api_writes_total") == writes

    flags = [each for each in site.replica.operator.command if each.startswith(("--prometheus", "--traffic"))]
    explained = graphmap("explain", "services", "--kubeconfig", site.cluster.kubeconfig, *flags)
    (row,) = (each.split() for each in explained.rows if each.startswith("api ↔ web "))
    assert (row[3], float(row[4].removesuffix("M"))) == ("-", pytest.approx(8, rel=0.25))

    assessed = graphmap("assess", "--cluster", "-ojson", "--kubeconfig", site.cluster.kubeconfig, *flags).json
    assert assessed["traffic"] == {"measured": pytest.approx(14e6, rel=0.25), "declared": 0, "assumed": 0}
