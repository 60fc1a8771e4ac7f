"""The small parts at the operator's edges: the Lease, the store, the templates, the metrics and the command."""

import asyncio
import re

import pytest

from graphmap_operator.kube.lease import ours_until
from graphmap_operator.kube.store import Store
from graphmap_operator.manifests import JOB, SERVICE, manifests, object_name
from graphmap_operator.metrics import ClusterMetrics
from hack.programs import GRAPHMAP, CommandFailed, run
from tests.cluster.story import gang, templated
from tests.operator_.builders import Site, spec_of


@pytest.mark.parametrize(("holder", "until"), [("pod-1_a1", 110), ("pod-10_a1", 0), ("pod-1", 0), ("", 0)])
def test_a_lease_is_trusted_for_two_thirds_of_its_duration_if_our_sidecar_holds_it(holder, until):
    spec = {"holderIdentity": holder, "renewTime": "1970-01-01T00:01:40.000000Z", "leaseDurationSeconds": 15}
    assert ours_until({"spec": spec}, "pod-1") == until


def version(name, number):
    return {"metadata": {"name": name, "resourceVersion": str(number)}}


class OneList:
    async def pages(self, _):
        yield {"items": [version("kept", 5)], "metadata": {"resourceVersion": "20"}}


def test_a_late_copy_neither_undoes_newer_nor_brings_back_the_deleted():
    store = Store(OneList(), "", lambda _: None)
    for item in (version("kept", 9), version("kept", 8), version("missed", 10), version("newer", 21)):
        store.seen(item)
    store.gone(version("deleted", 23))

    asyncio.run(store.refresh())
    store.seen(version("missed", 11))
    store.seen(version("deleted", 22))

    assert store.objects == {"kept": version("kept", 9), "newer": version("newer", 21)}


@pytest.mark.parametrize("graph", ["a.b", "7up", "x" * 63, "x" * 42 + "." + "y" * 20])
def test_any_graphs_objects_have_valid_and_distinct_names(graph):
    names = {object_name(graph, suffix) for suffix in ("pods", "c" * 62 + "1", "c" * 62 + "2")}
    assert len(names) == 3
    assert all(re.fullmatch("[a-z][-a-z0-9]{0,50}[a-z0-9]", name) for name in names)


def test_a_template_cannot_leave_its_graph_or_its_scheduler():
    workload = gang("g", 2, make=templated, restartPolicy="Never", schedulerName="other")
    workload["spec"]["components"][0]["template"]["metadata"] = {
        "namespace": "kube-system",
        "labels": {"graphmap.io/workload": "theirs", "app": "mine"},
    }

    made = manifests("g", "uid", spec_of(workload))

    assert list(made) == [(SERVICE, "g-pods"), (JOB, "g-w")]
    template = made[JOB, "g-w"]["spec"]["template"]
    labels = {"graphmap.io/workload": "g", "graphmap.io/component": "w", "app": "mine"}
    assert template["metadata"] == {"labels": labels, "annotations": {}}
    assert template["spec"]["schedulerName"] == "graphmap"


def test_past_the_limit_only_the_fullest_have_series_and_the_rest_are_counted():
    site = Site(50, cpu=4)
    site.occupy("pods", ["n7", "n7", "n7", "n30"])

    families = ClusterMetrics(site.substrate, site.ledger.total(), 1.0, [], 2, 0, site.ledger.total().link).collect()

    series = {family.name: {tuple(each.labels.values()): each.value for each in family.samples} for family in families}
    assert series["graphmap_node_congestion_ratio"] == {("n7", "cpu"): 0.75, ("n30", "cpu"): 0.25}
    assert len(series["graphmap_link_congestion_ratio"]) == 2
    assert (series["graphmap_omitted_series"]["link",], series["graphmap_omitted_series"]["node",]) == (48, 148)


@pytest.mark.parametrize(
    ("flags", "saying"), [([], "cannot use the kubeconfig"), (["--gang-timeout=soon"], "--gang-timeout")]
)
def test_the_command_names_what_is_wrong(tmp_path, monkeypatch, flags, saying):
    monkeypatch.setenv("KUBECONFIG", str(tmp_path / "missing"))
    with pytest.raises(CommandFailed, match=f"(?s)exited with 2.*{saying}"):
        run(GRAPHMAP, "operator", *flags)
