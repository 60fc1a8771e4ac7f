"""The CRDs on the real API server, through kubectl."""

import json
from contextlib import suppress
from functools import partial

import pytest
import yaml

from graphmap.errors import InvalidInput
from graphmap.files.manifests import read_manifests
from graphmap.spec.substrate import SubstrateSpec
from graphmap.spec.workload import WorkloadGraphSpec
from hack.api import ApiError
from hack.programs import CommandFailed
from tests.cli.running import save
from tests.spec.corpus import ACCEPTED, REFUSED, graph, template, tree
from tests.spec.mutations import GRAPH, SUBSTRATE, mutations


def try_to_apply(control_plane, text):
    """What the server would store. Plain `apply` copies an object into an annotation, which large ones overflow."""
    how = ["--server-side"] if len(text) > 200_000 else []
    return json.loads(control_plane.kubectl("apply", *how, "--dry-run=server", "-o=json", "-f", "-", stdin=text))


@pytest.mark.parametrize("case", ACCEPTED)
def test_what_the_server_accepts_the_operator_can_read(control_plane, case):
    stored = try_to_apply(control_plane, ACCEPTED[case])
    model = {"Substrate": SubstrateSpec, "WorkloadGraph": WorkloadGraphSpec}[stored["kind"]]
    assert isinstance(model.parse(stored["spec"]), model)


@pytest.mark.parametrize("case", REFUSED)
def test_the_server_refuses_with_the_reason(control_plane, case):
    with pytest.raises(CommandFailed) as refusal:
        try_to_apply(control_plane, REFUSED[case].text)
    assert REFUSED[case].server_says in str(refusal.value)


def test_defaults_are_filled_in(control_plane):
    assert try_to_apply(control_plane, tree(""))["spec"] == {
        "nodeBandwidth": "25G",
        "routing": "ECMP",
        "relayNodes": False,
        "maxCongestion": "1",
        "nodeWeight": "0.25",
    }


def test_a_template_keeps_the_fields_that_graphmap_does_not_read(control_plane):
    text = template("command: [sleep], resources: {claims: [{name: c}]}", "affinity: {podAffinity: {}}, volumes: []")
    stored = try_to_apply(control_plane, text)["spec"]["components"][0]["template"]
    assert stored == yaml.safe_load(text)["spec"]["components"][0]["template"]


def test_explain_describes_fields(control_plane):
    assert "split evenly" in " ".join(control_plane.kubectl("explain", "wg.spec.traffic.totalBandwidth").split())
    assert "coarsest first" in " ".join(control_plane.kubectl("explain", "substrate.spec.tiers").split())


def test_status_is_a_subresource_and_is_printed(cluster):
    cluster.kubectl("apply", "-f", "-", stdin=graph() + "status: {phase: Running}\n")
    assert "status" not in cluster.api.get("workloadgraphs", "job", "default")
    status = json.dumps({"status": {"phase": "Placed", "bound": "2/3"}})
    cluster.kubectl("patch", "wg", "job", "--subresource=status", "--type=merge", "--patch", status)
    heading, row = (line.split() for line in cluster.kubectl("get", "workloadgraphs").splitlines())
    assert (heading[:3], row[:3]) == (["NAME", "PHASE", "BOUND"], ["job", "Placed", "2/3"])


@pytest.mark.parametrize(
    ("original", "plural"), [(SUBSTRATE, "substrates"), (GRAPH, "workloadgraphs")], ids=["Substrate", "WorkloadGraph"]
)
def test_the_server_and_the_file_reader_agree_on_every_spoilt_field(control_plane, tmp_path, original, plural):
    def accepts(attempt, refusal):
        with suppress(refusal):
            return bool(attempt())
        return False

    path = f"/apis/graphmap.io/v1alpha1/{'namespaces/default/' * (original is GRAPH)}{plural}"
    disagreements = []
    for where, spec in mutations(original["spec"]):
        spoilt = original | {"spec": spec}
        create = partial(control_plane.api.request, "POST", path, spoilt, dryRun="All", fieldValidation="Strict")
        if accepts(create, ApiError) != accepts(partial(read_manifests, [str(save(tmp_path, spoilt))]), InvalidInput):
            disagreements.append(where)
    assert not disagreements, "\n".join(disagreements)
