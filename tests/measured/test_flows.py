"""Figures between workloads become flows between pods."""

from dataclasses import replace

import numpy as np
import pytest

from graphmap.cluster.owners import Owner, owner_of
from graphmap.measured import Figures, with_measured
from graphmap.model.workload import Pod, Workload, each_way

WEB, API, DB = (Owner("shop", "Deployment", name) for name in ("web", "api", "db"))
JOB = Owner("shop", "Job", "train")


def figures(*rates):
    return Figures.of(rates)


def workload(pods, pairs=(), rates=(), one_way=False):
    return Workload.build([Pod(f"p-{number}", {}) for number in range(pods)], pairs, rates, one_way)


def flows(built):
    return dict(zip(map(tuple, built.flows.tolist()), built.bandwidth.tolist(), strict=True))


def spread(measured, owners):
    return flows(with_measured(workload(len(owners)), owners, measured, advised=True))


@pytest.mark.parametrize(
    ("kind", "name", "labels", "owner"),
    [
        ("ReplicaSet", "web-5d4f", {"pod-template-hash": "5d4f"}, ("Deployment", "web")),
        ("ReplicaSet", "web-5d4f", {"rollouts-pod-template-hash": "5d4f"}, ("Rollout", "web")),
        ("ReplicaSet", "web-5d4f", {}, ("ReplicaSet", "web-5d4f")),
        ("Job", "train", {}, ("Job", "train")),
        (None, None, {}, ("Pod", "p")),
    ],
)
def test_a_pod_shows_its_owner(kind, name, labels, owner):
    references = [{"kind": "Other", "name": "other"}, {"kind": kind, "name": name, "controller": bool(kind)}]
    metadata = {"namespace": "shop", "name": "p", "labels": labels, "ownerReferences": references}
    assert owner_of(metadata) == ("shop", *owner)


def test_the_busier_direction_is_spread_over_the_pod_pairs():
    measured = figures((WEB, API, 10), (API, WEB, 80), (API, DB, 5))
    assert spread(measured, [API, WEB, None, WEB]) == {(0, 1): 40, (0, 3): 40}
    assert spread(measured, []) == spread(measured, [DB]) == {}


@pytest.mark.parametrize(("webs", "apis"), [(3, 5), (100, 40), (3000, 2), (2000, 2000), (7, 0), (900, 0), (2, 0)])
def test_every_pod_gets_an_even_share_from_a_bounded_number_of_flows(webs, apis):
    measured, owners = figures((WEB, API if apis else WEB, 1e9)), [WEB] * webs + [API] * apis
    built = with_measured(workload(len(owners)), owners, measured, advised=True)
    pairs, rates = built.flows, each_way(built.rates).sum(axis=1)
    of_pod = np.bincount(pairs.ravel(), np.repeat(rates, 2))
    assert rates.sum() == pytest.approx(1e9)
    assert len(pairs) <= max(1024, 2 * webs)
    assert of_pod[:webs] == pytest.approx((1e9 if apis else 2e9) / webs)
    assert of_pod[webs:] == pytest.approx(1e9 / max(apis, 1), rel=0.2)


@pytest.mark.parametrize(
    ("kind", "name", "job", "matches"),
    [
        ("", "train", "train", True),
        ("Deployment", "train", "train", False),
        ("CronJob", "train", "train-29871234", True),
        ("", "train", "train-29871234", True),
        ("JobSet", "big-run", "big-run-workers-0", True),
        ("", "big", "big-run", False),
    ],
)
def test_a_source_may_leave_out_the_kind_or_name_the_owner_of_a_job(kind, name, job, matches):
    named = Owner("shop", kind, name)
    assert spread(figures((named, DB, 8)), [Owner("shop", "Job", job), DB]) == ({(0, 1): 8} if matches else {})
    assert spread(figures((named, DB, 8)), [Owner("other", "Job", job), DB]) == {}


@pytest.mark.parametrize("kind", ["Rollout", "Deployment", ""])
def test_an_argo_rollout_is_found_by_any_name_that_a_source_has_for_it(kind):
    assert spread(figures((Owner("shop", kind, "web"), DB, 8)), [Owner("shop", "Rollout", "web"), DB]) == {(0, 1): 8}


@pytest.mark.parametrize(
    ("named", "own", "matches"),
    [
        ("Prometheus/main", "StatefulSet/prometheus-main", True),
        ("Kafka/events", "Deployment/events-entity-operator", True),
        ("Pod/llm-0", "StatefulSet/llm-0", True),
        ("Kafka/events", "StatefulSet/eventstore", False),
        ("Deployment/web", "Deployment/web-admin", False),
    ],
)
def test_a_source_may_name_the_topmost_owner(named, own, matches):
    named, own = (Owner("shop", *each.split("/")) for each in (named, own))
    measured = figures((named, DB, 8))
    assert spread(replace(measured, topmost=True), [own, DB]) == ({(0, 1): 8} if matches else {})
    assert spread(measured, [own, DB]) == {}


@pytest.mark.parametrize(("one_way", "sent"), [(True, [[10, 0], [0, 10], [10, 0], [10, 0]]), (False, [[5, 5]] * 4)])
def test_a_measured_ring_stays_a_ring_and_each_pod_sends_its_share(one_way, sent):
    ring = workload(4, [(0, 1), (1, 2), (2, 3), (3, 0)], 100, one_way)
    measured = with_measured(ring, [JOB] * 4, figures((JOB, JOB, 40)), advised=True)
    assert (measured.pairs, each_way(measured.rates).tolist()) == (ring.pairs, sent)


def test_answers_go_back_along_flows_that_were_declared_one_way():
    calls = workload(3, [(1, 0), (1, 2)], [30, 10], one_way=True)
    measured = with_measured(calls, [API, WEB, API], figures((WEB, API, 8), (API, WEB, 400)), advised=False)
    assert each_way(measured.rates).tolist() == [[300, 30], [10, 100]]


def test_measured_traffic_replaces_advised_and_only_raises_declared():
    stated = workload(3, [(0, 1), (1, 2)], 50)
    measured = figures((WEB, API, 10), (DB, WEB, 70))
    assert flows(with_measured(stated, [WEB, API, DB], measured, advised=True)) == {(0, 1): 10, (0, 2): 70}
    declared = with_measured(stated, [WEB, API, DB], measured, advised=False)
    assert flows(declared) == {(0, 1): 50, (0, 2): 70, (1, 2): 50}


def test_advice_stays_where_the_source_may_be_blind():
    stated = workload(5, [(0, 1), (0, 2), (3, 4)], 50)
    measured = figures((WEB, WEB, 0), (JOB, JOB, 0))
    assert flows(with_measured(stated, [WEB, API, None, JOB, JOB], measured, advised=True)) == flows(stated)
