"""Objects that `graphmap plan` and the API server must both accept, or both refuse with the reason.

They are YAML text, not dicts, because how a scalar is read is part of the question.
"""

import json
from typing import NamedTuple

from graphmap.spec import limits


class Refusal(NamedTuple):
    text: str
    plan_says: str
    server_says: str


def manifest(kind, spec, metadata="{name: default}"):
    spec = spec if isinstance(spec, str) else json.dumps(spec)
    return f"apiVersion: graphmap.io/v1alpha1\nkind: {kind}\nmetadata: {metadata}\nspec: {spec}\n"


def graph(fields="", metadata="{name: job}"):
    return manifest("WorkloadGraph", f"{{components: [{{name: a, replicas: 2}}, {{name: b}}], {fields}}}", metadata)


def component(fields):
    return manifest("WorkloadGraph", f"{{components: [{{name: a, {fields}}}]}}")


def template(container="", spec=""):
    return component(f"template: {{spec: {{containers: [{{name: main, image: busybox, {container}}}], {spec}}}}}")


def traffic(fields):
    return graph(f"traffic: [{{{fields}}}]")


def bandwidth(value):
    return traffic(f"from: a, to: b, bandwidth: {value}")


def substrate(fields):
    return manifest("Substrate", f"{{{fields}}}")


def tree(fields):
    return substrate(f"nodeBandwidth: 25G, {fields}")


def link(fields):
    return substrate(f"links: [{{between: [n1, n2], bandwidth: 1G, {fields}}}]")


def sized_graph(components, entries, replicas=1, width=1):
    names = [f"c{number:0{width}}" for number in range(components)]
    flows = [{"from": names[i % components], "to": names[i // components], "bandwidth": "1M"} for i in range(entries)]
    parts = [{"name": name, "replicas": replicas, "requests": {"cpu": "1"}} for name in names]
    return manifest("WorkloadGraph", {"components": parts, "traffic": flows})


def last_of_many(replicas, entries=1, **fields):
    """As many components as there may be, with the longest names. The last one has all the traffic."""
    names = [f"c{number:062}" for number in range(limits.MAX_COMPONENTS)]
    parts = [*({"name": name} for name in names[:-1]), {"name": names[-1], "replicas": str(replicas)}]
    flows = [{"from": names[-1], "to": names[-1], "bandwidth": "1M", **fields} for _ in range(entries)]
    return manifest("WorkloadGraph", {"components": parts, "traffic": flows})


def sized_substrate(switches, links):
    cables = [{"between": [f"n{i}", f"s{i % switches}"], "bandwidth": "25G"} for i in range(links)]
    return manifest("Substrate", {"switches": [{"name": f"s{i}"} for i in range(switches)], "links": cables})


def clique(replicas, **fields):
    entry = {"from": "a", "to": "a", "bandwidth": "1M", **fields}
    return manifest("WorkloadGraph", {"components": [{"name": "a", "replicas": replicas}], "traffic": [entry]})


ACCEPTED = {
    **{
        f"bandwidth {v}": bandwidth(v)
        for v in ["1.5G", "1e9", "1.5e+9", "'1e9'", "100Mi", "1000", "'1000'", "0", ".5k"]
    },
    **{f"cpu {v}": component(f"requests: {{cpu: {v}}}") for v in ["0.5", "'0.5'", "7910m", "0", "1e-3", "0x10"]},
    **{f"duration {v}": graph(f"duration: {v}") for v in ["90m", "1h30m", "2d", "1.5h"]},
    **{f"replicas {v}": component(f"replicas: {v}, maxPerNode: {v}") for v in ["3", "'3'", "3.0"]},
    "ring": traffic("from: a, to: a, totalBandwidth: 40G, pattern: Ring"),
    "ring across": traffic("from: a, to: b, bandwidth: 1G, pattern: Ring"),
    "chain": traffic("from: a, to: a, bandwidth: 1G, pattern: Chain, groupSize: 4, stride: 2"),
    "advised": graph("trafficPolicy: Advise"),
    "selector": component("selector: {matchLabels: {app: web}, matchExpressions: [{key: a, operator: Exists}]}"),
    "indexes": component("selector: {}, indexes: [{matchLabels: {role: w}, offset: -1, factors: {number: 2}}]"),
    "service": component("minReplicas: 0, preferSeparateNodes: true, tolerations: [{key: a, operator: Exists}]"),
    "groups within the limit": clique(4096, groupSize=2048, stride=2),
    "call": graph("trafficPolicy: Advise, traffic: [{from: a, to: b, bandwidth: 1G, trafficDistribution: Auto}]"),
    "paired": traffic("from: a, to: b, bandwidth: 1G, pattern: Paired"),
    "domains": graph(
        "domains: [{label: a/b}, {label: c, components: [a], groupSize: 2, mode: Preferred, exclusive: true}]"
    ),
    "most domains": graph(
        f"domains: {json.dumps([{'label': 'rack', 'components': ['a', 'b']}] * limits.MAX_DOMAIN_RULES)}"
    ),
    "oracle": graph("oracle: search"),
    "empty values": graph("duration: null, traffic: []"),
    "selector that looks like a date": component("nodeSelector: {built: 2024-01-01}"),
    "template": template("resources: {limits: {cpu: 0.5, nvidia.com/gpu: 1}}, env: []", "volumes: [{name: v}]"),
    "server-side fields": graph(metadata="{name: a.b, creationTimestamp: null, generation: 3}") + "status: {}\n",
    "graph at the limits": sized_graph(limits.MAX_COMPONENTS, limits.MAX_TRAFFIC_ENTRIES, 16, width=62),
    "costliest rules": last_of_many(8, limits.MAX_TRAFFIC_ENTRIES, groupSize=8, stride=2),
    "largest clique": clique(2048),
    "tiers": tree("tiers: [{label: example.com/rack, uplink: 100G}], routing: Pinned, relayNodes: yes"),
    "speeds": tree("nodeBandwidths: [{nodeSelector: {a/b: c}, bandwidth: 750M}], nodeBandwidthLabels: [a/speed]"),
    "speed labels with only links": substrate("links: [{between: [a, b], bandwidth: 1G}], nodeBandwidthLabels: [a]"),
    "prices": tree("tiers: [{label: a, uplink: 1G, pricePerGB: '0.02'}, {label: b, uplink: 1G, pricePerGB: 0.01}]"),
    "ratios as numbers": tree("maxCongestion: 0.8, nodeWeight: 0"),
    "ratios as text": tree("maxCongestion: 800m, nodeWeight: '1'"),
    "addresses": link("addresses: [198.18.0.1, 198.18.0.2]"),
    "IPv6 addresses": link("addresses: ['2001:db8::1', '2001:DB8::2']"),
    "dual-stack addresses": link("addresses: [198.18.0.1, 198.18.0.2, '2001:db8::1', '2001:db8::2']"),
    "substrate at the limits": sized_substrate(limits.MAX_SWITCHES, limits.MAX_LINKS),
}

_UNIT = "write 10G (not 10Gbps or 10GB) or 500M (not 500m)"
_REFUSED = {
    "unknown component": (traffic("from: a, to: bb, bandwidth: 1G"), "to: there is no component 'bb'", "unknown comp"),
    "unknown source": (traffic("from: aa, to: b, bandwidth: 1G"), "from: there is no component 'aa'", "unknown comp"),
    "negative bandwidth": (bandwidth("-1G"), "traffic[0].bandwidth: '-1G' is negative", "not negative"),
    "negative number": (bandwidth("-5"), "-5 is negative", "not negative"),
    "10Gbps": (bandwidth("10Gbps"), "so write 10G", _UNIT),
    "10GB": (bandwidth("10GB"), "so write 10G (or 80G if bytes were meant)", _UNIT),
    "500m": (bandwidth("500m"), "write 500M", _UNIT),
    "10K": (bandwidth("10K"), "so write 10k", "bandwidth"),
    "half a bit": (bandwidth("0.5"), "is not a bandwidth", "bandwidth"),
    "bandwidth true": (bandwidth("true"), "is not a bandwidth", "bandwidth"),
    "bandwidth beyond floats": (bandwidth("'1e999'"), "is not a bandwidth", "bandwidth"),
    "no bandwidth": (traffic("from: a, to: b"), "exactly one of", "exactly one of"),
    "both bandwidths": (traffic("from: a, to: b, bandwidth: 1, totalBandwidth: 1"), "exactly one", "exactly one"),
    "groups across": (traffic("from: a, to: b, bandwidth: 1G, groupSize: 2"), "divide one", "divide one component"),
    "stride 0": (traffic("from: a, to: a, bandwidth: 1G, stride: 0"), "stride", "stride"),
    "minimum above replicas": (component("replicas: 2, minReplicas: 3"), "not be more", "not be more"),
    "In without values": (component("selector: {matchExpressions: [{key: a, operator: In}]}"), "need v", "need v"),
    "misspelt selector": (component("selector: {app: web}"), "selector.app: unknown field", "selector.app"),
    "domain of nobody": (graph("domains: [{label: a, components: [aa]}]"), "no component 'aa'", "unknown component"),
    "smallest required": (graph("domains: [{label: graphmap.io/smallest}]"), "need mode: Pref", "need mode: Pref"),
    "groups of none": (graph("domains: [{label: a, groupSize: 0}]"), "groupSize", "groupSize"),
    "unknown policy": (graph("trafficPolicy: advise"), "mean 'Advise'?", "Unsupported"),
    "groups too large": (clique(4096, groupSize=2048), "pod pairs", "pod pairs"),
    "reserved call": (traffic("from: a, to: b, bandwidth: 1G, trafficDistribution: Local"), "Advise", "Advise"),
    "call within": (
        graph("trafficPolicy: Advise, traffic: [{from: a, to: a, bandwidth: 1G, trafficDistribution: Local}]"),
        "must differ",
        "must differ",
    ),
    "paired within": (traffic("from: a, to: a, bandwidth: 1G, pattern: Paired"), "must differ", "must differ"),
    "pattern in lower case": (traffic("from: a, to: a, bandwidth: 1G, pattern: ring"), "mean 'Ring'?", "Unsupported"),
    "unknown oracle": (graph("oracle: best"), "spec.oracle", "spec.oracle"),
    "misspelt field": (component("replica: 2"), "replica: unknown field; did you mean 'replicas'?", "replica"),
    "field in snake case": (component("max_per_node: 2"), "did you mean 'maxPerNode'?", "max_per_node"),
    "field beside spec": (graph() + "traffic: []\n", "traffic: unknown field", "traffic"),
    "no spec": (manifest("WorkloadGraph", "null"), "spec: is missing", "spec"),
    "no components": (manifest("WorkloadGraph", "{components: []}"), "at least 1", "at least 1"),
    "duplicate components": (
        manifest("WorkloadGraph", "{components: [{name: a}, {name: a}]}"),
        "duplicate",
        "uplicate",
    ),
    "component in capitals": (manifest("WorkloadGraph", "{components: [{name: Web}]}"), "lower-case", "name"),
    **{
        f"replicas {v}": (component(f"replicas: {v}"), "replicas", "replicas") for v in ["0", "-1", "1.5", "two", "'0'"]
    },
    **{
        f"cpu {v}": (component(f"requests: {{cpu: {v}}}"), "requests.cpu", "requests.cpu")
        for v in ["-1", "lots", "true", "[1]", "[]", "{}", "1e300"]
    },
    "memory 1GB": (template("resources: {requests: {memory: 1GB}}"), "requests.memory", "requests.memory"),
    "template with no containers": (component("template: {spec: {}}"), "containers: is missing", "containers"),
    "selector as a number": (component("nodeSelector: {rack: 1}"), "put quotes around it", "nodeSelector.rack"),
    "duration with no unit": (graph("duration: 3600"), "write 3600s", "duration"),
    "duration in words": (graph("duration: 2 hours"), "not a duration", "duration"),
    "duration of nothing": (graph("duration: 0s"), "more than 0", "more than 0"),
    "name too long": (graph(metadata=f"{{name: {'a' * 64}}}"), "63", "63"),
    "name in capitals": (graph(metadata="{name: Job}"), "metadata.name", "metadata.name"),
    "label with a space": (graph(metadata="{name: job, labels: {team: a b}}"), "labels.team", "labels"),
    "too many components": (sized_graph(limits.MAX_COMPONENTS + 1, 1), "the limit is 256", "256"),
    "too many entries": (sized_graph(64, limits.MAX_TRAFFIC_ENTRIES + 1), "the limit is 2,048", "2048"),
    "too many pods": (component(f"replicas: {limits.MAX_PODS + 1}"), "the limit is 4,096", "limit of 4096 pods"),
    "too many pairs": (clique(2050), "the limit is 2,100,000", "pod pairs"),
    "too many pairs in the last component": (last_of_many(2050), "the limit is 2,100,000", "pod pairs"),
    "empty substrate": (substrate(""), "nodeBandwidth: is missing", "nodeBandwidth, links or both"),
    "tiers alone": (substrate("tiers: [{label: a, uplink: 1G}]"), "nodeBandwidth", "tiers need nodeBandwidth"),
    "speeds with only links": (
        substrate("links: [{between: [a, b], bandwidth: 1G}], nodeBandwidths: [{nodeSelector: {a: b}, bandwidth: 1G}]"),
        "nodeBandwidth: is missing",
        "nodeBandwidths needs nodeBandwidth",
    ),
    "speed label with a space": (tree("nodeBandwidthLabels: [a b]"), "nodeBandwidthLabels[0]", "nodeBandwidthLabels"),
    "speed of 0": (tree("nodeBandwidths: [{nodeSelector: {a: b}, bandwidth: 0}]"), "more than 0", "[0].bandwidth"),
    "speed for no selector": (tree("nodeBandwidths: [{bandwidth: 1G}]"), "[0].nodeSelector", "[0].nodeSelector"),
    "selector of a number": (tree("nodeBandwidths: [{nodeSelector: {a: 1}, bandwidth: 1G}]"), "quote", "nodeSelector"),
    "negative price": (tree("tiers: [{label: a, uplink: 1G, pricePerGB: -1}]"), "negative", "pricePerGB"),
    "price in dollars": (tree("tiers: [{label: a, uplink: 1G, pricePerGB: $0.02}]"), "pricePerGB", "pricePerGB"),
    "duplicate tiers": (tree("tiers: [{label: a, uplink: 1G}, {label: a, uplink: 1G}]"), "duplicate", "uplicate"),
    "duplicate switches": (tree("switches: [{name: s}, {name: s}]"), "switches[1].name: duplicate", "uplicate"),
    "switch with a space": (tree("switches: [{name: leaf 1}]"), "leave out spaces", "switches[0].name"),
    "switch in a code page": (tree("switches: [{name: caf\ufffd}]"), "as UTF-8", "switches[0].name"),
    "link of no bandwidth": (substrate("nodeBandwidth: 0G"), "more than 0", "nodeBandwidth"),
    "loop": (substrate("links: [{between: [a, a], bandwidth: 1G}]"), "to itself", "two different devices"),
    "link of three": (substrate("links: [{between: [a, b, c], bandwidth: 1G}]"), "between", "between"),
    "one address": (link("addresses: [198.18.0.1]"), "at least 2", "at least 2"),
    "three addresses": (link("addresses: [198.18.0.1, 198.18.0.2, 198.18.0.3]"), "pairs", "pairs"),
    "address with a prefix": (link("addresses: [198.18.0.1/30, 198.18.0.2/30]"), "no prefix", "no prefix"),
    "address with a zone": (link("addresses: ['fe80::1%eth0', 'fe80::2']"), "IP address", "IP address"),
    "unknown routing": (tree("routing: ecmp"), "did you mean 'ECMP'?", "routing"),
    "relayNodes as text": (tree("relayNodes: 'true'"), "with no quotes", "relayNodes"),
    "maxCongestion 0": (tree("maxCongestion: 0"), "more than 0", "maxCongestion"),
    "maxCongestion 80%": (tree("maxCongestion: 80%"), "maxCongestion", "maxCongestion"),
    "negative nodeWeight": (tree("nodeWeight: -0.5"), "negative", "nodeWeight"),
    "too many links": (sized_substrate(1, limits.MAX_LINKS + 1), "the limit is 16,384", "16384"),
}
REFUSED = {name: Refusal(*case) for name, case in _REFUSED.items()}
