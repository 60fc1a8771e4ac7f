"""Pod rules and priorities, in the words of the tests about them."""

from collections import Counter

from graphmap.cluster.needs import PREFERRED, REQUIRED
from graphmap.spec.names import ZONE_LABEL as ZONE
from hack import manifests
from hack.waiting import wait_for


def term(app, key):
    return {"topologyKey": key, "labelSelector": {"matchLabels": {"app": app}}}


def apart(app, key):
    return {"affinity": {"podAntiAffinity": {REQUIRED: [term(app, key)]}}}


def beside(app, key):
    return {"affinity": {"podAffinity": {REQUIRED: [term(app, key)]}}}


def rather(kind, app, key, weight=1):
    return {"affinity": {kind: {PREFERRED: [{"weight": weight, "podAffinityTerm": term(app, key)}]}}}


def rather_on(key, **weights):
    terms = ({"matchExpressions": [{"key": key, "operator": "In", "values": [value]}]} for value in weights)
    preferred = [{"weight": weight, "preference": each} for weight, each in zip(weights.values(), terms, strict=True)]
    return {"affinity": {"nodeAffinity": {PREFERRED: preferred}}}


def spread(app, key=ZONE, when="DoNotSchedule", **more):
    return {"topologySpreadConstraints": [term(app, key) | {"maxSkew": 1, "whenUnsatisfiable": when, **more}]}


def labelled(pod, **labels):
    return pod | {"metadata": pod["metadata"] | {"labels": labels}}


def priority_class(name, value):
    return {"apiVersion": "scheduling.k8s.io/v1", "kind": "PriorityClass", "metadata": {"name": name}, "value": value}


def zoned_nodes(zones, nodes, **allocatable):
    """Nodes `a0`, `a1`, `b0` and so on."""
    return [manifests.node(f"{zone}{n}", {ZONE: zone}, allocatable) for zone in zones for n in range(nodes)]


def zoned_substrate():
    return manifests.substrate(nodeBandwidth="10G", tiers=[{"label": ZONE, "uplink": "100G"}])


def by_zone(nodes):
    return sorted(Counter(node[0] for node in nodes).values())


def hosts(story, app):
    """The nodes of an app's pods that are not terminating, with None for a pod that has none."""
    pods = story.api.items("pods", story.namespace, labelSelector=f"app={app}")
    return [pod["spec"].get("nodeName") for pod in pods if "deletionTimestamp" not in pod["metadata"]]


def await_hosts(story, app, count):
    return sorted(wait_for(lambda: len(own := hosts(story, app)) == count and all(own) and own, f"{count} of {app}"))


def events(story, reason):
    return story.api.items("events", story.namespace, fieldSelector=f"reason={reason}")
