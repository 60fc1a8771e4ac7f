"""Seeded random nodes, volumes and pods that mix all of kube-scheduler's rules."""

from collections.abc import Callable
from random import Random

from graphmap.cluster.needs import PREFERRED, REQUIRED
from graphmap.spec.names import HOSTNAME_LABEL, ZONE_LABEL
from hack import manifests
from hack.api import Object

RACK, APPS, ZONES = "example.com/rack", ("web", "db", "cache"), ("a", "b", "c")
KEYS = (HOSTNAME_LABEL, RACK, ZONE_LABEL)
CLAIMS = ("zonal", "local", "labelled", "exclusive", "late", "unbound", "missing")
PRIORITIES = {"": 0, "referee-low": -10, "referee-high": 10}


def random_nodes(draw: Random, count: int) -> list[Object]:
    """Some lack a zone or a rack, some have taints, and some are cordoned."""
    nodes = []
    for number in range(count):
        zone = ZONES[number % 3]
        labels = {
            ZONE_LABEL: zone,
            RACK: f"{zone}{number // 6}",
            "disk": draw.choice(["ssd", "hdd"]),
            "size": str(number),
        }
        effects = draw.choices(["", "NoSchedule", "PreferNoSchedule"], [6, 1, 2], k=2)
        taints = [
            {"key": key, "value": "x", "effect": effect} for key, effect in zip("st", effects, strict=True) if effect
        ]
        if cordoned := draw.random() < 0.08:
            taints.append({"key": "node.kubernetes.io/unschedulable", "effect": "NoSchedule"})
        own = {key: value for key, value in labels.items() if draw.random() < 0.9}
        room = {"cpu": str(draw.randint(2, 4))}
        nodes.append(manifests.node(f"n{number}", own, room, taints=taints, unschedulable=cordoned))
    return nodes


def random_storage(draw: Random, namespace: str, nodes: int) -> list[Object]:
    """One object for each of the CLAIMS but the last, with the volumes and the class that they need."""

    def item(kind: str, name: str, **fields: object) -> Object:
        version = "storage.k8s.io/v1" if kind == "StorageClass" else "v1"
        return {"apiVersion": version, "kind": kind, "metadata": {"name": name}, **fields}

    def volume(name: str, modes: list[str], storage_class: str = "", on: Object | None = None) -> Object:
        spec: Object = {"capacity": size, "accessModes": modes, "storageClassName": storage_class}
        spec |= {"nodeAffinity": {"required": {"nodeSelectorTerms": [{"matchExpressions": [on]}]}}} if on else {}
        return item(
            "PersistentVolume", f"{namespace}-{name}", spec=spec | {"csi": {"driver": "d", "volumeHandle": name}}
        )

    def claim(name: str, modes: list[str], **spec: str) -> Object:
        shared = {"accessModes": modes, "resources": {"requests": size}, "storageClassName": ""}
        return item("PersistentVolumeClaim", name, spec=shared | spec)

    def hosts() -> Object:
        return _among(HOSTNAME_LABEL, [f"n{number}" for number in draw.sample(range(nodes), 2)])

    size, many, one = {"storage": "1Gi"}, ["ReadWriteMany"], ["ReadWriteOncePod"]
    bound = {
        "zonal": volume("zonal", many, on=_among(ZONE_LABEL, [draw.choice(ZONES)])),
        "local": volume("local", many, on=hosts()),
        "labelled": volume("labelled", many),
        "exclusive": volume("exclusive", one),
    }
    bound["labelled"]["metadata"]["labels"] = {ZONE_LABEL: "__".join(draw.sample(ZONES, 2))}
    waiting = {"provisioner": "kubernetes.io/no-provisioner", "volumeBindingMode": "WaitForFirstConsumer"}
    return [
        item("StorageClass", namespace, **waiting),
        *bound.values(),
        volume("late", many, namespace, hosts()),
        *(claim(name, each["spec"]["accessModes"], volumeName=f"{namespace}-{name}") for name, each in bound.items()),
        claim("late", many, storageClassName=namespace),
        claim("unbound", ["ReadOnlyMany"]),
    ]


def random_pod(draw: Random, name: str, other_namespace: str) -> Object:
    """A pod with no controller. Each of its rules is there with a small chance, so most pods have two or three."""

    def some(chance: float, make: Callable[[], Object]) -> list[Object]:
        return [make() for _ in range(draw.choice([1, 1, 2]))] if draw.random() < chance else []

    def selector() -> Object:
        chosen = {"key": "app", "operator": draw.choice(["In", "In", "NotIn"]), "values": draw.sample(APPS, 2)}
        options: list[Object] = [{"matchLabels": {"app": draw.choice(APPS)}}, {"matchExpressions": [chosen]}, {}]
        return draw.choices(options, [8, 3, 1])[0]

    def pod_term() -> Object:
        more: list[Object] = [{}, {"matchLabelKeys": ["version"]}, {"mismatchLabelKeys": ["version"]}]
        more += [{"namespaces": [other_namespace]}, {"namespaceSelector": {"matchLabels": {"team": "red"}}}]
        return {"topologyKey": draw.choice(KEYS), "labelSelector": selector(), **draw.choices(more, [8, 1, 1, 1, 1])[0]}

    def node_term() -> Object:
        options = [
            _among(ZONE_LABEL, draw.sample(ZONES, draw.randint(1, 2))),
            {"key": "disk", "operator": "NotIn", "values": ["hdd"]},
            {"key": "size", "operator": draw.choice(["Gt", "Lt"]), "values": [str(draw.randint(2, 6))]},
            {"key": RACK, "operator": draw.choice(["Exists", "Exists", "DoesNotExist"])},
        ]
        return {"matchExpressions": [draw.choice(options)]}

    def weighted(field: str, make: Callable[[], Object]) -> list[Object]:
        return some(0.25, lambda: {"weight": draw.randint(1, 100), field: make()})

    def spread(key: str) -> Object:
        fields = {"topologyKey": key, "maxSkew": draw.choice([1, 1, 2]), "labelSelector": selector()}
        policies = {name: draw.choice(["Honor", "Ignore"]) for name in ("nodeAffinityPolicy", "nodeTaintsPolicy")}
        required: Object = {"whenUnsatisfiable": "DoNotSchedule", "minDomains": draw.choice([None, None, 4])}
        return fields | policies | draw.choice([required, {"whenUnsatisfiable": "ScheduleAnyway"}])

    node_terms = some(0.2, node_term)
    affinity = {
        "nodeAffinity": {
            REQUIRED: {"nodeSelectorTerms": node_terms} if node_terms else None,
            PREFERRED: weighted("preference", node_term),
        },
        "podAffinity": {REQUIRED: some(0.12, pod_term), PREFERRED: weighted("podAffinityTerm", pod_term)},
        "podAntiAffinity": {REQUIRED: some(0.15, pod_term), PREFERRED: weighted("podAffinityTerm", pod_term)},
    }
    claims = draw.choices(CLAIMS, [3, 3, 3, 3, 3, 1, 1], k=draw.random() < 0.25)
    pod = manifests.pod(
        name,
        {"cpu": draw.choice(["500m", "1", "1", "2"])},
        affinity=affinity,
        nodeSelector={"disk": "ssd"} if draw.random() < 0.1 else {},
        tolerations=some(0.3, lambda: {"key": draw.choice("st"), "operator": "Exists"}),
        topologySpreadConstraints=[spread(key) for key in draw.sample(KEYS, draw.choices([0, 1, 2], [6, 3, 1])[0])],
        volumes=[{"name": "data", "persistentVolumeClaim": {"claimName": claim}} for claim in claims],
        priorityClassName=draw.choice(list(PRIORITIES)),
        terminationGracePeriodSeconds=0,
    )
    pod["metadata"]["labels"] = {"app": draw.choice(APPS), "version": draw.choice("12")}
    pod["spec"]["containers"][0]["ports"] = [{"containerPort": 80, "hostPort": 80}] * (draw.random() < 0.15)
    return pod


def _among(key: str, values: list[str]) -> Object:
    return {"key": key, "operator": "In", "values": values}
