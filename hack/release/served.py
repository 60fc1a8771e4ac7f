"""Reads what running programs show: routes, metrics, Events, and the names on the objects that they write.

The cluster must hold the scenario under Pinned routing, and the operator must have the flags that `measuring` returns.
Then every metric has a series, except for `graphmap_agent_sent_bytes_total`, whose labels `tests/network/` checks.
Routes cannot be listed from outside, so add a release's new ones here before you record it.
"""

import json
from collections.abc import Iterator
from contextlib import closing
from http.client import HTTPConnection

from prometheus_client.parser import text_string_to_metric_families

from hack.api import Api, Object
from hack.control_plane import ControlPlane
from hack.fabric.agents import METRICS_PORT, Agents
from hack.fabric.network import Fabric
from hack.process import http_get
from hack.programs import program
from hack.prometheus import Prometheus
from hack.release import scenario, stored
from hack.release.interface import Facts, Section
from hack.schedulers import Replica
from hack.waiting import wait_for

_UNKNOWN_POD = {"Pod": {"metadata": {"name": "none", "namespace": "default", "uid": "0"}}, "NodeNames": ["node-0"]}
EXTENDER_CALLS: dict[str, Object] = {
    "/filter": _UNKNOWN_POD,
    "/pace": _UNKNOWN_POD,
    "/bind": {"PodName": "none", "PodNamespace": "default", "PodUID": "0", "Node": "node-0"},
}
NOT_ALWAYS_THERE = {"graphmap.io/woken"}
"""Whether a pod gets this annotation depends on timing."""
FIXED_VALUES = {"direction", "element", "phase", "policy", "reason", "result", "verb"}
"""The metrics' labels whose values a query may name."""


def measuring(cluster: ControlPlane) -> list[str]:
    """Starts a Prometheus. Returns the operator's flags for a source by which `web` sends a constant rate to `db`."""
    prometheus, query = Prometheus(cluster, program("prometheus"), ports=()), "vector(1e6)"
    for label, value in {"space": scenario.NAMESPACE, "sender": "web", "receiver": "db"}.items():
        query = f'label_replace({query}, "{label}", "{value}", "", "")'
    ends = {"from": {"namespace": "space", "name": "sender"}, "to": {"namespace": "space", "name": "receiver"}}
    source = cluster.folder / "traffic-source.json"
    source.write_text(json.dumps({"queries": [{"query": query, **ends}]}))
    wait_for(lambda: prometheus.query(query), "Prometheus to answer")
    return [f"--prometheus-url=http://127.0.0.1:{prometheus.port}", f"--traffic-source={source}"]


def operator(replica: Replica) -> Section:
    wait_for(lambda: replica.samples("graphmap_workload_measured_bytes_per_second"), "the measured traffic")
    section = {f"GET {path}": _call(replica.metrics_port, path) for path in ("/healthz", "/readyz", "/metrics")}
    section |= {f"POST {path}": _call(replica.extender_port, path, body) for path, body in EXTENDER_CALLS.items()}
    return section | metrics(http_get(replica.metrics_port, "/metrics"))


def agent(cluster: ControlPlane) -> Section:
    """Runs a path agent on one switch of the scenario's network, in network namespaces. It needs root."""
    with Fabric(scenario.LINKS, limited=False) as fabric, Agents(cluster, fabric) as agents:
        agents.start("leaf-0", flags=["--count-traffic"])
        agents.processes["leaf-0"].wait_until(lambda: cluster.api.items("leases", "default"), "reporting")
        with fabric.devices["leaf-0"].entered():
            section = {f"GET {path}": _call(METRICS_PORT, path) for path in ("/healthz", "/metrics")}
        (lease,) = cluster.api.items("leases", "default")
        return section | metrics(agents.scrape("leaf-0")) | dict(_names_on("Lease", lease))


def metrics(scrape: str) -> Section:
    section: Section = {}
    for family in text_string_to_metric_families(scrape):
        if family.name.startswith("graphmap_") and not family.name.endswith("_created"):
            labels = sorted({label for sample in family.samples for label in sample.labels})
            name = family.name + ("_total" if family.type == "counter" else "")
            section[name] = {"metric": family.type, "labels": labels}
            for label in sorted(FIXED_VALUES.intersection(labels)):
                section[name][label] = sorted({sample.labels[label] for sample in family.samples})
    return section


def objects(api: Api, namespace: str) -> Section:
    """The objects that the operator made for templates, and its labels, annotations, conditions and Events."""
    section: Section = {
        f"workloadgraphs/{graph} Event {reason}": {"severity": severity}
        for (graph, reason), severity in scenario.events(api, namespace).items()
        if (graph, reason) in scenario.EVENTS
    }
    for resource, items in stored.objects(api, namespace).items():
        for item in items:
            name = f"{resource}/{item['metadata']['name']}"
            section.update(_names_on(resource, item))
            if resource in stored.TEMPLATE_OBJECTS:
                section[name] = {}
            elif resource in ("substrates", "workloadgraphs"):
                for each in item["status"]["conditions"]:
                    # Only `serve` is sure to span both leaves. Whether the others need pinning depends on their plans.
                    if each["type"] != "PathsPinned" or name == "workloadgraphs/serve":
                        section[f"{name} {each['type']}"] = {"status": each["status"], "reason": each["reason"]}
    return dict(sorted(section.items()))


def _names_on(kind: str, item: Object) -> Iterator[tuple[str, Facts]]:
    for field in ("labels", "annotations"):
        for key, value in item["metadata"].get(field, {}).items():
            if (key.startswith("graphmap.io/") or value == "graphmap") and key not in NOT_ALWAYS_THERE:
                yield f"{kind} {field} {key}", {}


def _call(port: int, path: str, body: Object | None = None) -> Facts:
    with closing(HTTPConnection("127.0.0.1", port, timeout=30)) as connection:
        connection.request("POST" if body else "GET", path, json.dumps(body) if body else None)
        response = connection.getresponse()
        answer = response.read()
    return {"status": response.status} | (
        {"keys": sorted(json.loads(answer))} if body and response.status == 200 else {}
    )
