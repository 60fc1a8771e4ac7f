import shutil
from pathlib import Path

import yaml

from hack.programs import run

CASES = Path(__file__).with_name("alerts_test.yaml")


def rendered_rules(render, **settings):
    return render({"prometheusRule": {"enabled": True, **settings}})["PrometheusRule", "graphmap"]["spec"]


def test_every_alert_fires_when_it_should_and_only_then(render, require, tmp_path):
    rules = rendered_rules(render)
    (tmp_path / "rules.yaml").write_text(yaml.dump(rules))
    assert "SUCCESS" in run(require("promtool"), "test", "rules", shutil.copy(CASES, tmp_path))

    cases = [case for test in yaml.safe_load(CASES.read_text())["tests"] for case in test["alert_rule_test"]]
    for fires in (True, False):
        tested = {case["alertname"] for case in cases if ("exp_alerts" in case) == fires}
        assert tested == {rule["alert"] for rule in rules["groups"][0]["rules"]}


def test_thresholds_come_from_the_values(render):
    rules = rendered_rules(render, nearCapacity=0.75, waitingSeconds=2_000_000)["groups"][0]["rules"]
    expressions = {rule["alert"]: rule["expr"] for rule in rules}
    assert ">= 0.75 " in expressions["GraphMapLinkNearCapacity"]
    assert expressions["GraphMapWorkloadWaitingLong"].endswith("> 2000000")
