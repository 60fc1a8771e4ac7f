"""One seed of one scenario, placed by a rule or by GraphMap, which may be told less than the true traffic."""

import copy
import json
import math
import random
import tempfile
from pathlib import Path

from graphmap.files.manifests import read_manifests
from graphmap.planning.simulation import PlanOptions, PlanReport, plan_online
from graphmap.planning.situation import Situation
from graphmap.planning.snapshot import Snapshot
from graphmap.spec.quantities import parse_quantity
from hack.api import Object
from hack.quality.baselines import RULES, run_rule
from hack.quality.scenarios import SCENARIOS
from hack.quality.scoring import Score, score

FIGURES = TRUE, GUESSED, NONE = "true figures", "guessed figures", "no figures"

GUESS_ERROR = math.log(3)
"""The standard deviation of a guess's logarithm: one guess in three is off by more than threefold."""


def plan(manifests: list[Object]) -> PlanReport:
    """Plan the manifests as `graphmap plan` does with its defaults."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "scenario.json")
        file.write_text("\n".join(json.dumps(each, sort_keys=True) for each in manifests))
        read = read_manifests([str(file)])
    return plan_online(Situation(read, Snapshot()), read.graphs, PlanOptions())


class Trial:
    def __init__(self, scenario: str, seed: int) -> None:
        self._manifests, self._seed = SCENARIOS[scenario](seed), seed
        self.report = plan(self._manifests)
        """GraphMap's plan on the true figures."""
        self._arrivals = [row.arrival for row in self.report.rows]

    def under_rule(self, rule: str) -> Score:
        substrate = self.report.substrate
        return score(substrate, self._arrivals, run_rule(RULES[rule], substrate, self._arrivals))

    def under_graphmap(self, figures: str) -> Score:
        report = self.report if figures == TRUE else plan(self._told(figures))
        mappings = [row.outcome.solution.mapping if row.outcome.solution else None for row in report.rows]
        return score(self.report.substrate, self._arrivals, mappings)

    def _told(self, figures: str) -> list[Object]:
        rng = random.Random(f"guesses {self._seed}")
        manifests = [copy.deepcopy(each) if each["kind"] == "WorkloadGraph" else each for each in self._manifests]
        for spec in (each["spec"] for each in manifests if each["kind"] == "WorkloadGraph"):
            if figures == NONE:
                del spec["traffic"]
            for entry in spec.get("traffic", ()):
                key = "bandwidth" if "bandwidth" in entry else "totalBandwidth"
                entry[key] = math.ceil(parse_quantity(entry[key]) * rng.lognormvariate(0, GUESS_ERROR))
        return manifests
