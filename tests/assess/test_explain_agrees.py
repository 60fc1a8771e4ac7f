"""`explain` names the same traffic as `assess`."""

import pytest

from graphmap.cli.app import build_app, run
from tests.assess.clusters import NETWORK, core, zones
from tests.assess.test_findings import replicas
from tests.cli.running import graphmap, save
from tests.cli.test_live import StoredObjects
from tests.infer import builders
from tests.measured.recorded import StandIn, vector

KAFKA = replicas("kafka", "b1", "StatefulSet", namespace="data")
TO_KAFKA = ("Deployment/cart", "StatefulSet/data/kafka", 2e9)


@pytest.mark.parametrize(
    ("routing", "expected"),
    [
        ({}, ["shop/cart → data/kafka 1G 83%", "shop/cart → shop/api 200M 17%"]),
        ({"trafficDistribution": "PreferSameZone"}, ["shop/cart → data/kafka 1G 100%"]),
    ],
)
def test_a_link_has_the_same_users_in_both(capsys, routing, expected):
    pods = [*replicas("cart", "a1 b1", namespace="shop"), *replicas("api", "a2 b2", namespace="shop"), *KAFKA]
    service = core("Service", "api", selector={"app": "api"}, **routing)
    service["metadata"]["namespace"] = "shop"
    stored, printed = StoredObjects(*zones(), NETWORK, service, *pods), []
    with StandIn(vector(TO_KAFKA, ("Deployment/cart", "Deployment/api", 800e6))) as server:
        for command in ("explain core core/a", "assess --cluster"):
            with pytest.raises(SystemExit):
                run(build_app(lambda *_: stored), [*command.split(), "--prometheus-url", server.url])
            printed.append([" ".join(line.split()) for line in capsys.readouterr().out.splitlines()])
    explained, assessed = printed
    start = explained.index("MEASURED FROM core/a LOAD SHARE") + 1
    assert explained[start:][: len(expected) + 1] in (expected, [*expected, ""])
    start = next(number for number, row in enumerate(assessed) if row.startswith("core ↔ core/a "))
    for row, (name, _, share) in zip(assessed[start:], (each.rsplit(" ", 2) for each in expected), strict=False):
        assert row.endswith(f"{share} {name}")


def test_a_graphs_traffic_to_another_namespace_is_shown(tmp_path):
    template = builders.template(labels={"app": "cart"}, nodeSelector={"name": "a1"})
    file = save(tmp_path, *zones(), NETWORK, builders.deployment("cart", pod=template), *KAFKA)
    with StandIn(vector(TO_KAFKA)) as server:
        result = graphmap("explain", "cart", "-f", file, "-nshop", "--prometheus-url", server.url)
    assert {"shop/cart → data/kafka 2G", "core ↔ core/a - 2G 2G"} <= set(result.rows)
    assert "None of the traffic that the graph declares leaves a node." in result.rows


def test_a_graph_of_services_is_divided_into_its_pairs(tmp_path):
    def tied(name, host, calls=""):
        container = {"env": [{"name": "PEER", "value": f"{calls}:80"}]}
        template = builders.template(labels={"app": name}, container=container, nodeSelector={"name": host})
        return builders.deployment(name, pod=template), builders.service(name)

    apps = [*tied("cart", "a1", "db"), *tied("search", "a1", "db"), *tied("web", "a1", "db"), *tied("db", "b1")]
    rows = graphmap("explain", "a1", "-nshop", "-f", save(tmp_path, *zones(), NETWORK, *apps)).rows
    assert rows[3:] == ["shop cart ↔ db 10M 34%", "shop db ↔ search 10M 33%", "shop db ↔ web 10M 33%"]


def test_a_job_whose_graphs_name_is_shortened_is_found(tmp_path):
    job = builders.job(2)
    job["metadata"]["name"] = name = "t" * 62
    result = graphmap("explain", f"job/{name}", "-f", save(tmp_path, *zones(), NETWORK, job))
    assert result.status == 0, result.err
    assert result.rows[0].startswith("WorkloadGraph default/job-ttt")
    assert name not in result.rows[0]
