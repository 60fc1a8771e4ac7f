"""One stream of arrivals, placed by a rule or by GraphMap, which may be told less than the true traffic."""

import copy
import json
import math
import random
import tempfile
from collections.abc import Sequence
from pathlib import Path

from graphmap.cli.inputs import read_inputs
from graphmap.model.mapping import Mapping
from graphmap.planning.simulation import PlanOptions, PlanReport, plan_online
from graphmap.spec.names import slot_name
from graphmap.spec.quantities import parse_quantity
from hack.api import Object
from hack.manifests import indexed_job
from hack.quality.baselines import RULES, run_rule
from hack.quality.scoring import Score, score

FIGURES = TRUE, GUESSED, NONE = "true figures", "guessed figures", "no figures"
ONLY_JOB = "only the Job"
"""GraphMap gets an Indexed Job, and infers the graph. The workload's pods must be alike."""

GUESS_ERROR = math.log(3)
"""The standard deviation of a guess's logarithm: one guess in three is off by more than threefold."""


def plan(manifests: list[Object]) -> PlanReport:
    """Plan the manifests as `graphmap plan` does with its defaults."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "scenario.json")
        file.write_text("\n".join(json.dumps(each, sort_keys=True) for each in manifests))
        read, situation, _ = read_inputs([str(file)], "default", None, False)
    return plan_online(situation, read.graphs, PlanOptions())


class Trial:
    def __init__(self, manifests: list[Object], seed: int) -> None:
        self._manifests, self._seed = manifests, seed
        self.report = plan(manifests)
        """GraphMap's plan on the true figures."""
        self.arrivals = [row.arrival for row in self.report.rows]

    def by_rule(self, rule: str) -> Sequence[Mapping | None]:
        return run_rule(RULES[rule], self.report.substrate, self.arrivals)

    def by_graphmap(self, figures: str) -> Sequence[Mapping | None]:
        report = self.report if figures == TRUE else plan(self._told(figures))
        mappings = [row.outcome.solution.mapping if row.outcome.solution else None for row in report.rows]
        if figures != ONLY_JOB:
            return mappings
        return [
            each and Mapping({pod.name: each.nodes[slot_name("rank", n)] for n, pod in enumerate(own.workload.pods)})
            for each, own in zip(mappings, self.arrivals, strict=True)
        ]

    def under_rule(self, rule: str) -> Score:
        return score(self.report.substrate, self.arrivals, self.by_rule(rule))

    def under_graphmap(self, figures: str) -> Score:
        return score(self.report.substrate, self.arrivals, self.by_graphmap(figures))

    def _told(self, figures: str) -> list[Object]:
        if figures == ONLY_JOB:
            return [_as_job(each) if each["kind"] == "WorkloadGraph" else each for each in self._manifests]
        rng = random.Random(f"guesses {self._seed}")
        manifests = [copy.deepcopy(each) if each["kind"] == "WorkloadGraph" else each for each in self._manifests]
        for spec in (each["spec"] for each in manifests if each["kind"] == "WorkloadGraph"):
            if figures == NONE:
                del spec["traffic"]
            for entry in spec.get("traffic", ()):
                key = "bandwidth" if "bandwidth" in entry else "totalBandwidth"
                entry[key] = math.ceil(parse_quantity(entry[key]) * rng.lognormvariate(0, GUESS_ERROR))
        return manifests


def _as_job(graph: Object) -> Object:
    metadata, components = graph["metadata"], graph["spec"]["components"]
    requests = {name: str(amount) for name, amount in components[0]["requests"].items()}
    job = indexed_job(metadata["name"], sum(each["replicas"] for each in components), requests)
    job["metadata"]["annotations"] = metadata["annotations"] | {"graphmap.io/duration": graph["spec"]["duration"]}
    return job
