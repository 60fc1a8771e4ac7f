"""The WorkloadGraph resource: which pods exchange traffic, and how much."""

from enum import StrEnum
from typing import Self

from pydantic import ConfigDict, Field, StrictBool, StrictInt, model_validator

from graphmap.oracles.names import OracleName
from graphmap.spec.base import FieldError, Spec, keyed_by, refuse_duplicates, rules, suggestion
from graphmap.spec.core import PodTemplate
from graphmap.spec.identifiers import ComponentName, LabelKey
from graphmap.spec.limits import MAX_COMPONENTS, MAX_DOMAIN_RULES, MAX_POD_PAIRS, MAX_PODS, MAX_TRAFFIC_ENTRIES
from graphmap.spec.names import SMALLEST_LABEL, ServiceDistribution, Spread
from graphmap.spec.quantities import Bandwidth, Count, Duration, Quantity
from graphmap.spec.selector import IndexRule, LabelSelector, Toleration


class Pattern(StrEnum):
    ALL_TO_ALL = "AllToAll"
    RING = "Ring"
    PAIRED = "Paired"
    CHAIN = "Chain"


class WhenIncomplete(StrEnum):
    WAIT = "Wait"
    RESTART = "Restart"


class Direction(StrEnum):
    BOTH = "Both"
    ONE_WAY = "OneWay"


class TrafficPolicy(StrEnum):
    RESERVE = "Reserve"
    ADVISE = "Advise"


_AT_MOST_REPLICAS = "minReplicas must not be more than replicas"


class Component(Spec):
    model_config = ConfigDict(
        json_schema_extra=rules(("!has(self.minReplicas) || self.minReplicas <= int(self.replicas)", _AT_MOST_REPLICAS))
    )

    name: ComponentName
    """The value of its pods' `graphmap.io/component` label."""
    replicas: Count = 1
    """How many pods are placed together. Pods beyond these get extra slots."""
    min_replicas: StrictInt | None = Field(None, ge=0)
    """If given, only this many are placed together. Each other pod is placed when it comes, if it fits."""
    selector: LabelSelector | None = None
    """Picks its pods among those of the namespace that name GraphMap as their scheduler and have no
    `graphmap.io/workload` label. If several graphs match a pod, the oldest written one gets it."""
    indexes: list[IndexRule] = Field([], max_length=MAX_COMPONENTS)
    """How the pods that `selector` picks are numbered. The first rule that matches a pod gives its index. Omitted means
    by the usual index labels."""
    template: PodTemplate | None = None
    """A pod template, if GraphMap is to run the pods. Without one, some other controller makes them."""
    requests: dict[str, Quantity] | None = None
    """What each pod will request, so that planning can start before the pods exist. A template or real pods
    override it."""
    node_selector: dict[str, str] = Field({})
    """Labels that the pods' nodes must have, besides what the pods themselves require."""
    max_per_node: Count | None = None
    """The most pods of this component that one node may hold."""
    prefer_separate_nodes: StrictBool | None = None
    """Whether to put as few of its pods on one node as the free room allows."""
    spread: Spread | None = None
    """Where its pods prefer to go, in place of `preferSeparateNodes`. zone: to separate nodes, in at least two zones.
    node: to separate nodes. none: to as few nodes as hold them, but at least two."""
    tolerations: list[Toleration] = Field([])
    """What its pods will tolerate, so that planning can start before they exist. A template or real pods
    override it."""
    movable: StrictBool | None = None
    """If given, it holds for this component in place of the graph's `movable`."""
    unsupported: str | None = Field(None, min_length=1, max_length=1024)
    """In an inferred graph: what the source requires of these pods that GraphMap cannot follow. They get no node."""

    @model_validator(mode="after")
    def _check_minimum(self) -> Self:
        if self.gang_size > self.replicas:
            raise FieldError(_AT_MOST_REPLICAS, "minReplicas")
        return self

    @property
    def gang_size(self) -> int:
        return self.replicas if self.min_replicas is None else self.min_replicas


_GROUPS = "groupSize and stride divide one component: from and to must be the same"
_PAIRED = "Paired joins two components: from and to must differ"
_CALL = "trafficDistribution is for calls between two components: from and to must differ"
_CALLS_ADVISE = "trafficDistribution needs trafficPolicy: Advise, as a Service decides which links such traffic uses"
_ONE_BANDWIDTH = "give exactly one of bandwidth (for each pod pair) and totalBandwidth (split over the pairs)"


class Traffic(Spec):
    model_config = ConfigDict(
        json_schema_extra=rules(
            ("has(self.bandwidth) != has(self.totalBandwidth)", _ONE_BANDWIDTH),
            ("!(has(self.groupSize) || has(self.stride)) || self.from == self.to", _GROUPS),
            ("self.pattern != 'Paired' || self.from != self.to", _PAIRED),
            ("!has(self.trafficDistribution) || self.from != self.to", _CALL),
        )
    )

    source: ComponentName = Field(alias="from")
    """A component. The order of the two matters only if `direction` is `OneWay`."""
    target: ComponentName = Field(alias="to")
    """Another component, or the same one."""
    bandwidth: Bandwidth | None = None
    """Bits per second for each pod pair, such as `500M`."""
    total_bandwidth: Bandwidth | None = None
    """Bits per second, split evenly over the pod pairs. Give this or `bandwidth`."""
    pattern: Pattern = Pattern.ALL_TO_ALL
    """`AllToAll`: every pair once. `Ring`: each pod and the next, and the last and the first. `Chain`: a ring that is
    not closed. Over two components, both run through the pods of `from` and then those of `to`. `Paired`: pod i of the
    larger component and pod floor(i * few / many) of the smaller."""
    group_size: StrictInt | None = Field(None, ge=1, le=MAX_PODS)
    """Within one component, applies the pattern to each run of this many consecutive pods."""
    stride: StrictInt | None = Field(None, ge=1, le=MAX_PODS)
    """Within one component, applies the pattern to each set of pods i, i + stride, i + 2 * stride and so on. With
    `groupSize`, the sets are taken within each run."""
    direction: Direction = Field(Direction.BOTH, json_schema_extra={"default": None})
    """`Both`, the default: each pair's bandwidth is held in both directions. `OneWay`: it goes from `from` to `to`,
    and in a ring or a chain from each pod to the next. With `AllToAll` in one component, each pod sends to each."""
    traffic_distribution: ServiceDistribution | None = None
    """If `from` calls `to` through a Service, how that routes: `PreferSameZone` and `PreferSameNode` as in its field of
    this name, `Local` for its `internalTrafficPolicy`, or `Auto` for its topology mode. Each pod of `from` then has its
    traffic with the pods of `to` that the Service gives it. This needs `trafficPolicy: Advise`."""

    @model_validator(mode="after")
    def _check_shape(self) -> Self:
        if (self.bandwidth is None) == (self.total_bandwidth is None):
            raise FieldError(_ONE_BANDWIDTH, "bandwidth")
        if (self.group_size or self.stride) and self.source != self.target:
            raise FieldError(_GROUPS, "groupSize" if self.group_size else "stride")
        if self.pattern is Pattern.PAIRED and self.source == self.target:
            raise FieldError(_PAIRED, "pattern")
        if self.traffic_distribution and self.source == self.target:
            raise FieldError(_CALL, "trafficDistribution")
        return self

    def most_pairs(self, sources: int, targets: int) -> int:
        if self.source != self.target:
            across = {Pattern.ALL_TO_ALL: sources * targets, Pattern.PAIRED: max(sources, targets)}
            return across.get(self.pattern, sources + targets)
        peers = (min(self.group_size or sources, sources) - 1) // (self.stride or 1)
        return sources * peers // 2 if self.pattern is Pattern.ALL_TO_ALL else sources


class DomainMode(StrEnum):
    REQUIRED = "Required"
    PREFERRED = "Preferred"


_ONLY_PREFERRED = f"`near` and the label {SMALLEST_LABEL} need mode: Preferred"


class DomainRule(Spec):
    model_config = ConfigDict(
        json_schema_extra=rules(
            (f"self.mode == 'Preferred' || !has(self.near) && self.label != '{SMALLEST_LABEL}'", _ONLY_PREFERRED)
        )
    )

    label: LabelKey
    """A node label. The nodes that have one value of it are a domain. `graphmap.io/tier-1` stands for the Substrate's
    lowest switches, and `graphmap.io/tier-2` for the next. `graphmap.io/smallest` stands for a node, an NVLink domain
    or a tier, whichever is the first to hold a group."""
    components: list[ComponentName] = Field([], max_length=MAX_COMPONENTS)
    """The components whose pods the rule is about, counted in this order. Omitted means all."""
    group_size: StrictInt | None = Field(None, ge=1, le=MAX_PODS)
    """Each run of this many pods is a group, and the last may be shorter. Omitted means that all are one group."""
    offset: StrictInt | None = Field(None, ge=0, le=MAX_PODS)
    """The rule leaves out this many pods at the start."""
    count: StrictInt | None = Field(None, ge=1, le=MAX_PODS)
    """The rule is about only this many pods."""
    mode: DomainMode = DomainMode.REQUIRED
    """`Required`: the graph waits until each group has a domain. `Preferred`: a group that fits in none tries the
    Substrate's wider tiers, and is otherwise free."""
    exclusive: StrictBool | None = None
    """Whether each group has a domain that no other group of this rule has."""
    name: ComponentName | None = None
    """Exclusive rules that have the same name and label also keep their groups apart from each other's."""
    near: LabelSelector | None = None
    """Picks other graphs' pods in the namespace. Each group prefers a domain that has one of them."""

    @model_validator(mode="after")
    def _check_mode(self) -> Self:
        if self.mode is DomainMode.REQUIRED and (self.near or self.label == SMALLEST_LABEL):
            raise FieldError(_ONLY_PREFERRED, "mode")
        return self


def _names_a_component(end: str) -> tuple[str, str]:
    """One rule for both ends would pass the cost limit."""
    return (
        f"!has(self.traffic) || sets.contains(self.components.map(c, c.name), self.traffic.map(t, t.{end}))",
        f"traffic names an unknown component: each `{end}` must be the name of one of the components",
    )


def _with_replicas(field: str, test: str) -> str:
    """`test` may use `n`, a map of each component's replicas. Searching the list instead would pass the cost limit.

    Before Kubernetes 1.33, a rule can make a map only by spelling it out, so this one has an optional entry for each
    possible component. CEL has no variables, so a list of one item gives a value its name.
    """
    entries = ", ".join(f"?c[?{i}].name.orValue(''): c[?{i}].replicas" for i in range(MAX_COMPONENTS))
    return f"!has(self.{field}) || [self.components].map(c, {{{entries}}}).all(n, {test})"


_MOST_PAIRS = (
    "!(t.from in n && t.to in n) ? 0 : t.pattern == 'Paired' ? ({a} > {b} ? {a} : {b})"
    " : t.from != t.to ? (t.pattern == 'AllToAll' ? {a} * {b} : {a} + {b})"
    " : t.pattern != 'AllToAll' ? {b}"
    " : {b} * (((has(t.groupSize) && t.groupSize < {b} ? t.groupSize : {b}) - 1)"
    " / (has(t.stride) ? t.stride : 1)) / 2"
).format(a="int(n[t.from])", b="int(n[t.to])")


class WorkloadGraphSpec(Spec):
    """Pods that are placed together, and the traffic between them."""

    model_config = ConfigDict(
        json_schema_extra=rules(
            _names_a_component("from"),
            _names_a_component("to"),
            (
                "!has(self.traffic) || has(self.trafficPolicy) && self.trafficPolicy == 'Advise'"
                " || self.traffic.all(t, !has(t.trafficDistribution))",
                _CALLS_ADVISE,
            ),
            (
                _with_replicas("domains", "self.domains.all(d, !has(d.components) || d.components.all(x, x in n))"),
                "domains names an unknown component: each must be the name of one of the components",
            ),
            (
                f"self.components.map(c, int(c.replicas)).sum() <= {MAX_PODS}",
                f"the components' replicas add up to more than the limit of {MAX_PODS} pods; split the graph",
            ),
            (
                _with_replicas("traffic", f"self.traffic.map(t, {_MOST_PAIRS}).sum() <= {MAX_POD_PAIRS}"),
                f"traffic joins more than the limit of {MAX_POD_PAIRS} pod pairs; use Ring or Paired, or fewer pods",
            ),
        )
    )

    duration: Duration | None = None
    """How long it is expected to run once placed, such as `90m`, `1h30m` or `2d`. Omitted means indefinite.
    A workload that runs longer is not stopped."""
    components: list[Component] = Field(min_length=1, max_length=MAX_COMPONENTS, json_schema_extra=keyed_by("name"))
    """Groups of pods that have the same role and size."""
    traffic: list[Traffic] = Field([], max_length=MAX_TRAFFIC_ENTRIES)
    """Which pods exchange traffic. Entries that name the same pod pair add up. Pods on one node use no link."""
    # With a default in the CRD, every stored graph would gain a field that an older operator refuses.
    traffic_policy: TrafficPolicy = Field(TrafficPolicy.RESERVE, json_schema_extra={"default": None})
    """`Reserve`, the default: the traffic is reserved on the links, and the graph waits if that would pass
    `maxCongestion`. `Advise`: it steers this placement and later ones, but reserves nothing and makes no graph wait."""
    within: LabelKey | None = None
    """A node label, such as a rack's. All pods are placed on nodes that have one and the same value of it. This is
    short for an entry of `domains` with only that label."""
    domains: list[DomainRule] = Field([], max_length=MAX_DOMAIN_RULES)
    """Which pods share a topology domain, such as a rack. All required rules hold at once, so they can be nested. Of
    the preferred rules, an earlier one comes first."""
    when_incomplete: WhenIncomplete = Field(WhenIncomplete.WAIT, json_schema_extra={"default": None})
    """What to do when a running gang has lost a pod and there is no node for it. `Wait`, the default: keep the others
    running. `Restart`: after the gang timeout, evict them all if the whole gang fits elsewhere."""
    oracle: OracleName = "auto"
    """The method that places it: `star`, `tree`, `clique`, `exact` or `search`. `auto` picks the best that applies."""
    movable: StrictBool | None = None
    """Whether an operator with `--rebalance` may evict running pods, one at a time, to relieve a busy link. Omitted
    means that it may not."""

    @property
    def domain_rules(self) -> list[DomainRule]:
        """The rules of `within` and of `domains`."""
        return [DomainRule.model_construct(label=self.within), *self.domains] if self.within else self.domains

    @property
    def movable_components(self) -> set[str]:
        return {each.name for each in self.components if (self.movable if each.movable is None else each.movable)}

    @model_validator(mode="after")
    def _check_graph(self) -> Self:
        refuse_duplicates([component.name for component in self.components], "components", "name")
        replicas = {component.name: component.replicas for component in self.components}
        for index, entry in enumerate(self.traffic):
            for field, name in (("from", entry.source), ("to", entry.target)):
                if name not in replicas:
                    message = f"there is no component {name!r}; {suggestion(name, replicas)}"
                    raise FieldError(message, "traffic", index, field)
            if entry.traffic_distribution and self.traffic_policy is not TrafficPolicy.ADVISE:
                raise FieldError(_CALLS_ADVISE, "traffic", index, "trafficDistribution")
        for index, rule in enumerate(self.domains):
            for name in (name for name in rule.components if name not in replicas):
                message = f"there is no component {name!r}; {suggestion(name, replicas)}"
                raise FieldError(message, "domains", index, "components")
        if (pods := sum(replicas.values())) > MAX_PODS:
            message = f"the replicas add up to {pods:,} pods and the limit is {MAX_PODS:,}; split the graph"
            raise FieldError(message, "components")
        pairs = sum(entry.most_pairs(replicas[entry.source], replicas[entry.target]) for entry in self.traffic)
        if pairs > MAX_POD_PAIRS:
            message = f"joins {pairs:,} pod pairs and the limit is {MAX_POD_PAIRS:,}; use Ring or Paired, or fewer pods"
            raise FieldError(message, "traffic")
        return self
