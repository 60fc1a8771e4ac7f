"""What `assess` says: about money, about advice, and about what it only guesses."""

import json
import shlex

import pytest

from graphmap.assess import assessment
from graphmap.moves import Move
from hack import manifests
from tests.assess.clusters import NETWORK, ZONE, core, running, talking, zones
from tests.cli.running import graphmap, save, substrate
from tests.infer import builders
from tests.measured.recorded import StandIn, vector

PRICED = substrate(nodeBandwidth="10G", tiers=[{"label": ZONE, "uplink": "100G", "pricePerGB": "0.02"}])
CALLS = [("Deployment/web", "Deployment/api", 80e6)]


def replicas(app, hosts, kind="ReplicaSet", **metadata):
    owner = {"apiVersion": "apps/v1", "kind": kind, "name": app + "-1" * (kind == "ReplicaSet"), "controller": True}
    shared = {"labels": {"pod-template-hash": "1"}, "metadata": {"ownerReferences": [owner], **metadata}}
    return [running(f"{app}-{n}", host, cpu=0.5, **shared) for n, host in enumerate(hosts.split())]


def calling(callers="a1 b1", endpoints="a2 b2", service="api"):
    return [*replicas("web", callers), *replicas("api", endpoints), core("Service", service, selector={"app": "api"})]


@pytest.fixture
def assess(tmp_path):
    def assessed(objects, *flags, rates=None):
        with StandIn(vector(*rates or ())) as server:
            measuring = [] if rates is None else ["--prometheus-url", server.url]
            result = graphmap("assess", save(tmp_path, *objects), "-nshop", *measuring, *flags)
        assert result.status == 0, result.err
        return result

    return assessed


def test_each_byte_counts_once_for_its_sender(assess):
    kafka = replicas("kafka", "b1", "StatefulSet", namespace="data")
    pods = [*replicas("cart", "a1 b1"), *kafka]
    rates = [("Deployment/cart", "StatefulSet/data/kafka", 160e6), ("StatefulSet/data/kafka", "Deployment/cart", 16e6)]
    result = assess([*zones(), PRICED, *pods], "-ojson", rates=rates).json
    figures = [
        [row[key] for key in ("pods", "nodes", "sent", "crossZone", "monthlyCost")] for row in result["workloads"]
    ]
    assert [row["name"] for row in result["workloads"]] == ["shop/cart", "data/kafka"]
    assert figures == [pytest.approx([2, 2, 160e6, 80e6, 525.6]), pytest.approx([1, 1, 16e6, 8e6, 52.56])]
    assert result["now"]["monthlyCost"] == pytest.approx(525.6 + 52.56)
    assert result["links"][0]["shares"] == [{"name": "shop/cart → data/kafka", "load": 80e6, "percent": 100}]
    assert {
        "Traffic costs 578 a month, with 88M between zones.",
        "now 0.008 0.008 88M 578",
        "shop/cart 2 160M 80M 526",
    } <= set(assess([*zones(), PRICED, *pods], rates=rates).rows)


def test_workloads_that_share_a_name_are_told_apart_by_kind(assess):
    pods = [running("db-0", "a1", "apps/v1/StatefulSet"), running("db-x", "b1", "batch/v1/Job")]
    result = assess([*zones(), NETWORK, *pods], rates=[("Job/db", "StatefulSet/db", 1e9)])
    assert "100% shop/job/db → shop/statefulset/db" in result.out


def test_a_clouds_price_is_named_as_assumed(assess):
    objects = [*(each | {"spec": {"providerID": "aws:///zone/i-1"}} for each in zones()), *calling()]
    assumed, given = assess(objects, rates=CALLS), assess(objects, "--zone-price=0.02", rates=CALLS)
    assert assumed.rows[0] == "Traffic costs 263 a month, with 40M between zones. That rests on an assumed price."
    assert given.rows[0] == "Traffic costs 263 a month, with 40M between zones."
    assert assess(objects, "-ojson", rates=CALLS).json["price"] == "assumed"


def test_a_move_that_saves_money_on_a_busier_link_says_both(assess, monkeypatch):
    move = Move("cluster", "shop/web", "b1", "a2", 0, 0.1, 0.2, monthly_saving=13_140)
    monkeypatch.setattr(assessment, "choose_moves", lambda *_, **__: [move])
    network = substrate(**PRICED["spec"], nodeBandwidths=[{"nodeSelector": {"name": "a2"}, "bandwidth": "5G"}])
    pods = [running("web", "b1"), running("db", "a1", None)]
    assert {
        "Moving 1 pod would save 13,140 a month (100%), but raise the highest congestion to 20%.",
        "1 shop web b1 a2 13,140 -0.100 -",
    } <= set(assess([*zones(), network, talking(bandwidth="1G"), *pods]).rows)


def test_advice_comes_with_a_command_that_a_shell_reads_as_meant(assess):
    objects = [*zones(), PRICED, *calling(service="api; echo $HOME '")]
    [advice], text = assess(objects, "-ojson", rates=CALLS).json["advice"], assess(objects, rates=CALLS)
    *words, patch = shlex.split(advice["command"])
    assert words == ["kubectl", "patch", "--namespace=shop", "service/api; echo $HOME '", "-p"]
    assert json.loads(patch) == {"spec": advice["set"]} == {"spec": {"trafficDistribution": "PreferSameZone"}}
    assert (advice["monthlySaving"], advice["assumedTraffic"]) == (pytest.approx(262.8), False)
    assert {"Setting PreferSameZone on 1 Service would save 263 a month.", advice["command"]} <= set(text.rows)
    assert "GraphMap edits no Service." in text.out


def test_advice_with_no_price_gives_the_traffic_saved(assess):
    text = assess([*zones(), NETWORK, *calling()], rates=CALLS)
    assert "Setting PreferSameZone on 1 Service would save 40M between zones." in text.rows
    assert "--zone-price" in text.out
    assert "month" not in text.out.lower()


def test_advice_that_overloads_a_replica_is_not_listed_as_safe(assess):
    text = assess([*zones(), PRICED, *calling("a1 a1 a1 b1", "a2 b2 b2")], rates=CALLS).out
    assert "shop/api: One replica would get 2.25 times its even share.\n  First move shop/api-" in text
    assert "4 replicas: 2 in a, 2 in b" in text
    assert "no replica would be overloaded" not in text


def test_a_saving_from_assumed_traffic_says_so(assess):
    web, api = builders.deployment("web", 2, calls=["api"]), builders.deployment("api", 2)
    objects = [*zones(), PRICED, web, api, *calling()]
    text = assess(objects)
    assert text.rows[0].endswith("That rests on assumed traffic.")
    assert " a month, if the assumed traffic is right.\n" in text.out
    assert " a month (assumed traffic) " in text.out
    assert assess(objects, "-ojson").json["advice"][0]["assumedTraffic"]


@pytest.mark.parametrize(
    ("rates", "words"), [(None, "give --prometheus-url"), ([("Job/x", "Job/y", 1)], "Check that --traffic-source")]
)
def test_with_no_traffic_it_says_how_to_get_some(assess, rates, words):
    text = assess([*zones(), *calling()], rates=rates).out
    assert words in text
    assert "nothing to gain" not in text


@pytest.mark.parametrize(
    ("network", "rates", "words"),
    [
        ([], None, "How full the links are is not known, because both their speeds and the traffic are guesses."),
        ([NETWORK], None, "With assumed traffic, the busiest link carries 20% of its bandwidth."),
        ([], [("Job/train", "Job/train", 2e9)], "At assumed speeds, the busiest link carries 10% of its bandwidth."),
    ],
)
def test_congestion_is_not_given_if_speeds_and_traffic_are_both_guesses(assess, network, rates, words):
    labels = {"batch.kubernetes.io/job-name": "train"}
    pods = [running(f"train-{n}", host, "batch/v1/Job", labels=labels) for n, host in enumerate(["a1", "b1"])]
    objects, is_guess = [*zones(), *network, manifests.indexed_job("train", 2), *pods], not (network or rates)
    text, result = assess(objects, rates=rates), assess(objects, "-ojson", rates=rates).json
    assert text.rows[0] == result["finding"][0] == words
    assert result["now"]["link"] > 0
    assert result["congestionGuessed"] == is_guess == (f"{result['now']['link']:.3f}" not in text.out)
