"""Each source's queries, in a real Prometheus, on series shaped as that system exports them.

In each, web sends 80M to api, and api answers with 16M.
"""

from pathlib import Path
from xml.etree import ElementTree

import pytest

from graphmap.cli.measuring import Measuring
from graphmap.cluster.owners import Owner
from graphmap.measured import NotMeasured, measure
from graphmap.measured.reading import measure_past_runs
from graphmap.measured.sources import known_sources
from tests.cli.running import graphmap
from tests.measured.recorded import BEFORE, ends, recorded, sent, steady

WEB, API, SERVICE = "Deployment/web", "Deployment/api", "Service/api"
PARTS = ("workload_namespace", "", "workload")
istio = ends(*(part and f"{end}_{part}" for end in ("source", "destination") for part in PARTS))
PARTS = ("namespace", "workload_kind", "workload_name")
retina = ends(*(f"{end}_{part}" for end in ("source", "destination") for part in PARTS))
caretta = ends(*(f"{end}_{part}" for end in ("client", "server") for part in ("namespace", "kind", "name")))
beyla = ends(*(f"k8s_{end}_{part}" for end in ("src", "dst") for part in ("namespace", "owner_type", "owner_name")))
netobserv = ends(*(f"{end}K8S_{part}" for end in ("Src", "Dst") for part in ("Namespace", "OwnerType", "OwnerName")))

RETINA, CARETTA = "networkobservability_adv_forward_bytes", "caretta_links_observed"
BEYLA, NETOBSERV = "beyla_network_flow_bytes_total", "netobserv_workload_ingress_bytes_total"
WAYPOINT_METRICS = "request_bytes_sum", "response_bytes_sum", "tcp_received_bytes_total", "tcp_sent_bytes_total"
OLD_WEB, NEW_WEB, API_SET = "ReplicaSet/web-5d4f8b7c9", "ReplicaSet/web-77c9d6b5fd", "ReplicaSet/api-6b8f9c7d5"


def restarting(rate):
    """It falls from a large value to 0 every four minutes."""
    return lambda seconds: (seconds + BEFORE) % 240 * rate / 8 + (1e13 if seconds < -BEFORE + 240 else 0)


def dipping(rate):
    return lambda seconds: 1e13 + steady(rate)(seconds) - (seconds + BEFORE) // 240 * 20 * rate / 8


def ended(seconds):
    """A job that sent 40M for ten minutes, until a quarter of an hour ago."""
    return (seconds + 1500) * 40e6 / 8 if -1500 <= seconds <= -900 else None


SERIES = [
    sent(WEB, API, steady(50e6), instance="a"),
    sent(WEB, API, restarting(30e6), instance="b"),
    sent(API, WEB, steady(16e6)),
    sent("Job/train", "Job/train", ended),
    *(
        (f"istio_{metric}", istio(WEB, API, reporter=reporter), steady(rate))
        for reporter in ("source", "destination")
        for metric, rate in [
            ("request_bytes_sum", 60e6),
            ("tcp_received_bytes_total", 20e6),
            ("response_bytes_sum", 10e6),
            ("tcp_sent_bytes_total", 6e6),
        ]
    ),
    ("istio_request_bytes_sum", istio("/unknown/unknown", API, reporter="destination"), steady(1e9)),
    *((f"istio_{metric}", istio(WEB, API, reporter="waypoint"), steady(1e9)) for metric in WAYPOINT_METRICS),
    (RETINA, retina(OLD_WEB, API_SET, direction="INGRESS"), steady(50e6)),
    (RETINA, retina(NEW_WEB, API_SET, direction="INGRESS"), steady(30e6)),
    (RETINA, retina(NEW_WEB, API_SET, direction="EGRESS"), steady(30e6)),
    (RETINA, retina(OLD_WEB, "unknown/unknown/unknown", direction="EGRESS"), steady(50e6)),
    (RETINA, retina(API_SET, NEW_WEB, direction="INGRESS"), steady(6e6)),
    (RETINA, retina(API_SET, NEW_WEB, direction="EGRESS"), steady(6e6 + 2 * 10e6)),  # 10M stays within a node.
    (CARETTA, caretta(WEB, SERVICE, role="1"), dipping(80e6)),
    (CARETTA, caretta(WEB, API, role="2"), steady(16e6)),
    *((BEYLA, beyla(WEB, API, instance=node), steady(40e6)) for node in "abcd"),
    (BEYLA, beyla(WEB, SERVICE, instance="a"), steady(80e6)),
    ("obi_network_flow_bytes_total", beyla(API, WEB, instance="a"), steady(16e6)),
    (NETOBSERV, netobserv(WEB, API, SrcK8S_Type="Pod", DstK8S_Type="Pod"), steady(80e6 / 50)),
    (NETOBSERV, netobserv(WEB, SERVICE, SrcK8S_Type="Pod", DstK8S_Type="Service"), steady(80e6 / 50)),
    (NETOBSERV, netobserv(API, WEB, SrcK8S_Type="Pod", DstK8S_Type="Pod"), steady(16e6 / 50)),
    (NETOBSERV.replace("ingress", "egress"), netobserv(WEB, API), steady(80e6 / 50)),
    ("netobserv_agent_sampling_rate", {}, lambda _: 50),
    ("own_bytes_total", {"ns": "shop", "client": "web", "server": 'api"} or up{'}, steady(8e6)),
]


@pytest.fixture(scope="module")
def url(require, tmp_path_factory):
    with recorded(require, tmp_path_factory.mktemp("prometheus"), SERIES, "--web.route-prefix=/prefix") as port:
        yield f"http://127.0.0.1:{port}/prefix/"


def own_source(folder, query):
    path = folder / "source.yaml"
    path.write_text(
        f"queries:\n- query: |\n    {query}\n"
        "  from: {namespace: ns, name: client}\n  to: {namespace: ns, name: server}\n"
    )
    return str(path)


@pytest.mark.parametrize("source", known_sources())
def test_each_byte_counts_once_and_a_reset_gives_no_spike(url, source):
    web, api = (Owner("shop", "Deployment", name) for name in ("web", "api"))
    figures = measure(Measuring(url, source).settings())
    assert figures.warnings == []
    assert {owner.name for owner in figures.seen} == {"web", "api"}
    own = figures.among([web, api])
    assert list(own) == [(web, api, pytest.approx(80e6, rel=0.05)), (api, web, pytest.approx(16e6))]
    assert own.rate(web, api) <= 80.001e6


@pytest.mark.parametrize("source", known_sources())
def test_past_runs_are_those_of_jobs_alone(url, source):
    job = Owner("shop", "Job", "train")
    expected = [(job, job, pytest.approx(40e6))] if source == "agent" else []
    assert list(measure_past_runs(Measuring(url, source).settings())) == expected


def test_a_user_may_give_a_source_and_its_names_stay_text(url, tmp_path):
    source = own_source(tmp_path, "sum by ($labels) (rate(own_bytes_total[$window])) # ours")
    sender, receiver = Owner("shop", "", "web"), Owner("shop", "", 'api"} or up{')
    assert list(measure(Measuring(url, source, "90.5s").settings())) == [(sender, receiver, pytest.approx(8e6))]


@pytest.mark.parametrize(
    ("query", "error"),
    [
        ("rate(absent_total[$window])", r"found nothing for the query rate\(absent_total\[300s\]\)"),
        ("sum(rate(own_bytes_total[$window]))", "no series with both a rate and the labels ns, client"),
        ("own_bytes_total * NaN", "left out 1 series whose value is NaN"),
        ("rate(own_bytes_total)", "400 Bad Request to the query .*expected type range vector"),
    ],
)
def test_a_query_that_gives_no_figures_is_named(url, tmp_path, query, error):
    with pytest.raises(NotMeasured, match=error):
        measure(Measuring(url, own_source(tmp_path, query)).settings())


def test_prometheus_is_asked_for_the_largest_series_only(url, monkeypatch):
    monkeypatch.setattr("graphmap.measured.reading.MAX_SERIES", 1)
    figures = measure(Measuring(url).settings())
    assert [sender.name for sender, _, _ in figures] == ["web"]
    assert figures.warnings == ["only the largest 1 series of a query are used"]


def test_a_missing_path_prefix_is_pointed_out(url):
    with pytest.raises(NotMeasured, match="404 Not Found; check the URL's path"):
        measure(Measuring(url.removesuffix("/prefix/")).settings())


def test_no_query_has_a_regular_expression_on_a_metrics_name():
    """Google's managed Prometheus refuses such a query."""
    queries = [each.query for source in known_sources().values() for each in source.queries]
    assert len(queries) > 5
    assert [query for query in queries if "__name__" in query] == []


@pytest.mark.parametrize(("source", "found"), [("caretta", True), ("beyla", False)])
def test_only_caretta_names_topmost_owners(url, source, found):
    assert measure(Measuring(url, source).settings()).topmost is found


def test_a_pod_that_passes_traffic_on_fills_each_direction_of_its_link_once(url, tmp_path):
    inputs = Path(__file__).parents[1] / "cli/inputs"
    flags = "--prometheus-url", url, "--traffic-source", inputs / "in-plus-out.source", "--plot", tmp_path / "p.svg"
    assert "The busiest link carries 60% of" in graphmap("assess", inputs / "in-plus-out.yaml", *flags).out
    labels = {each.text for each in ElementTree.parse(tmp_path / "p.svg").iter("{http://www.w3.org/2000/svg}text")}
    assert {f"ip-10-0-{number}-10" for number in (1, 2, 3)} <= labels
