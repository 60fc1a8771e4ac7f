"""How a Service routes, and which of two workloads that talk is the called one."""

import numpy as np
import pytest

from graphmap.cluster.pods import read_pod
from graphmap.cluster.services import Services, read_service
from graphmap.model.distribution import Distribution
from graphmap.model.workload import Pod, Workload, with_traffic
from tests.assess.clusters import running

MODE, HINTS = "service.kubernetes.io/topology-mode", "service.kubernetes.io/topology-aware-hints"


def service(name, annotations=None, **spec):
    metadata = {"namespace": "default", "name": name, "annotations": annotations or {}}
    return read_service({"metadata": metadata, "spec": {"selector": {"app": name}, **spec}})


def pod(name, kind="ReplicaSet", **labels):
    item = running(name, "a1", f"apps/v1/{kind}", labels=labels)
    return read_pod(item | {"metadata": item["metadata"] | {"namespace": "default"}})


def calls(services, pods, **known):
    """The first pod sends 1 to each of the others, and gets 9 back."""
    flows = np.array([(0, other) for other in range(1, len(pods))])
    silent = Workload.build([Pod(each.name, {}) for each in pods])
    found = services.calls(with_traffic(silent, flows, np.tile([0.0, 1, 9], (len(flows), 1))), pods, **known)
    return [(each.callers, each.service, each.endpoints) for each in found]


@pytest.mark.parametrize(
    ("annotations", "spec", "expected"),
    [
        ({}, {}, Distribution.EVEN),
        ({}, {"trafficDistribution": "PreferClose"}, Distribution.SAME_ZONE),
        ({}, {"trafficDistribution": "PreferSameNode"}, Distribution.SAME_NODE),
        ({}, {"trafficDistribution": "example.com/other"}, Distribution.EVEN),
        ({}, {"trafficDistribution": "PreferSameZone", "clusterIP": "None"}, Distribution.EVEN),
        ({MODE: "Auto"}, {"trafficDistribution": "PreferSameZone"}, Distribution.AUTO),
        ({MODE: "Auto", HINTS: ""}, {}, Distribution.EVEN),
        ({MODE: "Auto"}, {"internalTrafficPolicy": "Local"}, Distribution.LOCAL),
    ],
)
def test_the_routing_of_a_service(annotations, spec, expected):
    assert service("api", annotations, **spec).distribution is expected


@pytest.mark.parametrize("spec", [{"selector": {}}, {"selector": []}, {"type": "ExternalName"}])
def test_a_service_that_selects_no_pods_is_left_out(spec):
    assert service("api", **spec) is None


WEB, API = pod("web-0"), pod("api-0")
TO_API, TO_WEB = [(("web-0",), "default/api", ("api-0",))], [(("api-0",), "default/web", ("web-0",))]


def test_the_server_is_the_one_that_has_a_service():
    assert calls(Services([service("api")]), [WEB, API]) == TO_API
    assert calls(Services([service("api", clusterIP="None")]), [WEB, API]) == []


def test_of_two_that_have_one_the_surest_sign_decides():
    both = [service("web"), service("api")]
    assert calls(Services(both), [WEB, API]) == TO_WEB, "the last resort is which of them sends less"
    assert calls(Services([service("web", type="LoadBalancer"), service("api")]), [WEB, API]) == TO_API
    assert calls(Services(both), [WEB, pod("api-0", "StatefulSet")]) == TO_API
    assert calls(naming := Services(both, {WEB.owner: {"api"}}), [WEB, API]) == TO_API
    assert calls(naming, [WEB, API], is_client=lambda client, _: client == API.owner) == TO_WEB


def test_a_primarys_service_has_only_the_primary_behind_it():
    pods = [WEB, pod("db-0", "StatefulSet", role="replica"), pod("db-1", "StatefulSet", role="primary")]
    services = Services([service("db", selector={"role": "primary"})])
    assert calls(services, pods) == [(("web-0",), "default/db", ("db-1",))]
