"""When kube-scheduler's check of one pod holds for another.

A pod is *plain* if kube-scheduler judges it only by the node, the room on it, its spread and other pods' anti-affinity,
and has nothing to prepare before it is bound. Two plain pods are equivalent if they agree in their specs, and in the
labels that any pod's required rules name. A field that is not listed here, such as a future one, is not plain.
"""

import orjson

from graphmap.cluster.pods import PodRecord
from graphmap_operator.kube.api import Json

_PLAIN_FIELDS = frozenset(
    """activeDeadlineSeconds affinity automountServiceAccountToken containers dnsConfig dnsPolicy enableServiceLinks
    hostAliases hostIPC hostNetwork hostPID hostUsers hostname imagePullSecrets initContainers nodeSelector os overhead
    preemptionPolicy priority priorityClassName readinessGates resources restartPolicy runtimeClassName schedulerName
    securityContext serviceAccount serviceAccountName setHostnameAsFQDN shareProcessNamespace subdomain
    terminationGracePeriodSeconds tolerations topologySpreadConstraints volumes""".split()  # noqa: SIM905
)
_PLAIN_VOLUMES = frozenset({"name", "configMap", "downwardAPI", "emptyDir", "hostPath", "nfs", "projected", "secret"})


def equivalence_hash(item: Json, pod: PodRecord) -> int | None:
    """Equal for plain pods whose specs agree. None for a pod that is not plain, which includes a bound one."""
    spec, needs = item["spec"], pod.needs
    if (
        not spec.keys() <= _PLAIN_FIELDS
        or not (spec.get("affinity") or {}).keys() <= {"nodeAffinity", "podAffinity", "podAntiAffinity"}
        or not all(volume.keys() <= _PLAIN_VOLUMES for volume in spec.get("volumes") or ())
        or any((needs.host_ports, needs.affinity, needs.anti_affinity, needs.unreadable))
    ):
        return None
    return hash(orjson.dumps(_shared(spec), option=orjson.OPT_SORT_KEYS))


def _shared(spec: Json) -> Json:
    """The spec without what controllers and admission vary from pod to pod. kube-scheduler reads none of that."""

    def container(fields: Json) -> Json:
        return _without(fields, "args", "command") | {
            "env": [_without(each, "value") for each in fields.get("env") or ()],
            "volumeMounts": [_without(each, "name") for each in fields.get("volumeMounts") or ()],
        }

    containers = {kind: list(map(container, spec.get(kind) or ())) for kind in ("containers", "initContainers")}
    volumes = [_without(each, "name") for each in spec.get("volumes") or ()]
    return _without(spec, "hostname") | containers | {"volumes": volumes}


def _without(fields: Json, *names: str) -> Json:
    return {name: value for name, value in fields.items() if name not in names}
