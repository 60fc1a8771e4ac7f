"""The CRDs' rules must compile on the oldest Kubernetes that the chart admits.

An API server emulates only three versions before its own, so the rules are checked against a list. To check them on
an older server itself, run tests/cluster/test_crds.py with `GRAPHMAP_TOOLS` set to a folder of its programs.
"""

import re

import pytest
import yaml

from hack.crds import substrate_crd, workload_graph_crd
from hack.programs import CHART, ROOT

INTRODUCED = {
    0: "all exists exists_one filter has map int double string type size matches contains startsWith endsWith"
    " find findAll sum min max isSorted indexOf lastIndexOf split join replace substring trim lowerAscii",
    28: "orValue hasValue value optMap quantity isQuantity",
    29: "sets.contains sets.equivalent sets.intersects",
    30: "ip isIP cidr isCIDR",
    32: "all/2 exists/2 existsOne/2 transformList/2 transformMap/2 transformMapEntry/2",
    33: "semver isSemver",
    34: "distinct flatten reverse slice sort sortBy lists.range",
}
"""By minor version, from pkg/cel/environment/base.go in k8s.io/apiserver. `/2` marks a macro with two variables."""
SINCE = {name: minor for minor, names in INTRODUCED.items() for name in names.split()}
CALL = re.compile(r"((?:\bsets\.|\blists\.)?\w+)\((\s*\w+\s*,\s*\w+\s*,)?")


def oldest_for(rule):
    """A server takes in new rules only what the version before it has, so that it can be rolled back."""
    calls = CALL.findall(re.sub(r"'[^']*'", "''", rule))
    return 1 + max((SINCE[f"{name}/2" if two else name] for name, two in calls), default=0)


def rules_in(schema, marked_with="x-kubernetes-validations"):
    if isinstance(schema, dict) and marked_with in schema:
        yield from (each["rule"] for each in schema.get("x-kubernetes-validations", ()))
    if isinstance(schema, dict | list):
        for part in schema.values() if isinstance(schema, dict) else schema:
            yield from rules_in(part, marked_with)


@pytest.mark.parametrize(
    ("rule", "minor"),
    [("self.all(x, x > 0)", 1), ("self.all(i, x, x > i)", 33), ("self.transformMapEntry(i, c, {c: i})", 33)],
)
def test_the_check_tells_two_variables_from_one(rule, minor):
    assert oldest_for(rule) == minor


def test_the_stated_minimum_can_compile_every_rule():
    admitted = yaml.safe_load((CHART / "Chart.yaml").read_text())["kubeVersion"]
    minor = int(re.fullmatch(r">=1\.(\d+)\.0-0", admitted)[1])
    rules = list(rules_in([substrate_crd(), workload_graph_crd()]))

    assert len(rules) > 10
    assert [rule[:200] for rule in rules if oldest_for(rule) > minor] == []
    assert f"Kubernetes 1.{minor} or later" in (ROOT / "docs/start/installation.md").read_text()


def test_no_rule_on_a_number_or_string_costs_more_for_a_longer_value():
    """Kubernetes 1.32 takes such a value to be as long as a whole request, and refuses the CRD as too costly."""
    rules = list(rules_in([substrate_crd(), workload_graph_crd()], marked_with="x-kubernetes-int-or-string"))
    assert rules
    assert [rule for rule in rules if re.search(r"[=!]=|matches|contains|find|string\(", rule)] == []
