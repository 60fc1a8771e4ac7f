"""The parts of Kubernetes' own objects that GraphMap reads: in a template, and in Pods and Nodes from files.

They stay plain dicts and keep all their other fields, because the API server sends and receives them in that form.
`graphmap.cluster` can read an object that passes these checks without checking it again.
"""

from typing import Annotated, Literal, Required

from pydantic import ConfigDict, Field, PlainValidator, StrictBool, StrictInt, WithJsonSchema, with_config
from typing_extensions import TypedDict  # Before Python 3.12, pydantic cannot read typing's own.

from graphmap.spec.quantities import QUANTITY_SCHEMA, parse_quantity


@with_config(ConfigDict(extra="allow", defer_build=True))
class _Open(TypedDict):
    pass


def _still_as_written(value: object) -> object:
    parse_quantity(value)
    return value


Amounts = dict[str, Annotated[object, PlainValidator(_still_as_written), WithJsonSchema(QUANTITY_SCHEMA)]]


class Resources(_Open, total=False):
    requests: Amounts
    limits: Amounts


class Port(_Open, total=False):
    containerPort: StrictInt
    hostPort: StrictInt
    hostIP: str
    protocol: str


class Container(_Open, total=False):
    name: str
    resources: Resources
    ports: list[Port]


class Expression(_Open, total=False):
    key: Required[str]
    operator: Required[Literal["In", "NotIn", "Exists", "DoesNotExist", "Gt", "Lt"]]
    values: list[str]


class NodeSelectorTerm(_Open, total=False):
    matchExpressions: list[Expression]
    matchFields: list[Expression]


class NodeSelector(_Open):
    nodeSelectorTerms: list[NodeSelectorTerm]


class NodeAffinity(_Open, total=False):
    requiredDuringSchedulingIgnoredDuringExecution: NodeSelector


class LabelSelectorFields(_Open, total=False):
    matchLabels: dict[str, str]
    matchExpressions: list[Expression]


class PodAffinityTerm(_Open, total=False):
    topologyKey: Required[str]
    labelSelector: LabelSelectorFields
    namespaceSelector: LabelSelectorFields
    namespaces: list[str]
    matchLabelKeys: list[str]
    mismatchLabelKeys: list[str]


class PodAffinity(_Open, total=False):
    requiredDuringSchedulingIgnoredDuringExecution: list[PodAffinityTerm]


class Affinity(_Open, total=False):
    nodeAffinity: NodeAffinity
    podAffinity: PodAffinity
    podAntiAffinity: PodAffinity


class TolerationFields(_Open, total=False):
    key: str
    operator: str
    value: str
    effect: str


class PodResourceClaim(_Open, total=False):
    resourceClaimName: str
    resourceClaimTemplateName: str


class PodSpec(_Open, total=False):
    containers: Required[Annotated[list[Container], Field(min_length=1)]]
    initContainers: list[Container]
    resources: Resources
    overhead: Amounts
    resourceClaims: list[PodResourceClaim]
    nodeName: str
    nodeSelector: dict[str, str]
    affinity: Affinity
    tolerations: list[TolerationFields]
    hostNetwork: StrictBool
    restartPolicy: str
    schedulerName: str
    priority: StrictInt


class ObjectMeta(_Open, total=False):
    name: str
    namespace: str
    labels: dict[str, str]
    annotations: dict[str, str]


class PodTemplate(_Open, total=False):
    metadata: ObjectMeta
    spec: Required[PodSpec]


class ContainerStatus(_Open, total=False):
    name: str
    allocatedResources: Amounts
    resources: Resources


class PodCondition(_Open, total=False):
    type: str
    reason: str


class PodStatus(_Open, total=False):
    phase: str
    conditions: list[PodCondition]
    allocatedResources: Amounts
    resources: Resources
    containerStatuses: list[ContainerStatus]
    initContainerStatuses: list[ContainerStatus]


class PodObject(_Open, total=False):
    metadata: ObjectMeta
    spec: Required[PodSpec]
    status: PodStatus


class TaintFields(_Open, total=False):
    key: Required[str]
    value: str
    effect: Required[Literal["NoSchedule", "PreferNoSchedule", "NoExecute"]]


class NodeSpec(_Open, total=False):
    taints: list[TaintFields]
    unschedulable: StrictBool


class NodeCondition(_Open):
    type: str
    status: str | bool


class NodeStatus(_Open, total=False):
    allocatable: Amounts
    capacity: Amounts
    conditions: list[NodeCondition]


class NodeObject(_Open, total=False):
    metadata: ObjectMeta
    spec: NodeSpec
    status: NodeStatus
