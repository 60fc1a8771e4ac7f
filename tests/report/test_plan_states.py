"""Whose traffic a plan's report puts on a link, where some of it runs already or is measured."""

import json
import re

import pytest

from graphmap.cli.app import build_app, run
from tests.cli.running import graphmap, pair, placement_of_pair, pod, racks, save
from tests.cli.test_live import StoredObjects
from tests.measured.recorded import StandIn, vector


def users_by_state(report, link):
    network = json.loads(re.search(r'id="data">(.*?)</script>', report.read_text())[1])["network"]
    number = [each["name"] for each in network["links"]].index(link)
    return {
        state["name"]: [(network["users"][user], *figures) for user, *figures in state["loads"][number]["users"]]
        for state in network["states"]
    }


def test_a_live_plan_has_now_planned_and_placed_anew(tmp_path):
    placement = placement_of_pair(3e9)
    old = pair("old", "3G") | {"metadata": {"name": "old", "namespace": "team"}, "status": {"placement": placement}}
    new, report = save(tmp_path, pair("new", on=("a2", "b2"))), tmp_path / "plan.html"
    with pytest.raises(SystemExit):
        run(
            build_app(lambda *_: StoredObjects(*racks(), old)),
            ["plan", "--cluster", "--offline", str(new), f"--html={report}"],
        )
    assert users_by_state(report, "core ↔ core/a") == {
        "Now": [("team/old", "3G", "100%")],
        "Planned": [("team/old", "3G", "75%"), ("default/new", "1G", "25%")],
        "Placed anew": [("default/new", "1G", "100%")],
    }


def test_measured_traffic_counts_for_its_graph_or_for_others(tmp_path):
    own = [pod(x, None, labels={"graphmap.io/workload": "g", "graphmap.io/component": x}) for x in ("left", "right")]
    others = [pod(f"x{zone}", f"{zone}2", schedulerName="other") for zone in "ab"]
    path, report = save(tmp_path, *racks(), pair("g", on=("a1", "b1")), *own, *others), tmp_path / "plan.html"
    with StandIn(vector(("Pod/left", "Pod/right", 3e9), ("Pod/xa", "Pod/xb", 1e9))) as server:
        graphmap("plan", path, "-nshop", "--prometheus-url", server.url, "--html", report)
    assert users_by_state(report, "core ↔ core/a") == {"Planned": [("shop/g", "3G", "75%"), ("others", "1G", "25%")]}
