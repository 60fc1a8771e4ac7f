"""The fields by which a component picks its pods and numbers them, when they do not carry GraphMap's labels."""

from typing import Literal, Self

from pydantic import ConfigDict, Field, StrictInt, model_validator

from graphmap.spec.base import FieldError, Spec, rules
from graphmap.spec.identifiers import LabelKey

MOST_TERMS = 32
_VALUES = "In and NotIn need values, and Exists and DoesNotExist take none"


class LabelRequirement(Spec):
    model_config = ConfigDict(
        json_schema_extra=rules(
            ("(has(self.values) && size(self.values) > 0) == self.operator.endsWith('In')", _VALUES)
        )
    )

    key: LabelKey
    """The key of the pod label that the requirement applies to."""
    operator: Literal["In", "NotIn", "Exists", "DoesNotExist"]
    """How the label is tested: against `values`, or only for whether it exists."""
    values: list[str] = Field([])
    """The values that `In` and `NotIn` compare the label with."""

    @model_validator(mode="after")
    def _check_values(self) -> Self:
        if bool(self.values) != self.operator.endswith("In"):
            raise FieldError(_VALUES, "values")
        return self


class LabelSelector(Spec):
    match_labels: dict[str, str] = Field({})
    """Labels that a pod must have."""
    match_expressions: list[LabelRequirement] = Field([], max_length=MOST_TERMS)
    """Requirements on a pod's labels. A pod must meet all of them, and also have `matchLabels`."""


class IndexRule(Spec):
    match_labels: dict[str, str] = Field({})
    """The labels that a pod must have for this rule to give its index."""
    offset: StrictInt = 0
    """The number that is added to the sum from `factors` to give the pod's index."""
    factors: dict[str, StrictInt] = Field({})
    """A factor for each pod label that holds a number. The index is `offset` plus each number times its factor."""


class Toleration(Spec):
    key: str | None = None
    """The taint's key. Omitted means every key."""
    operator: Literal["Equal", "Exists"] | None = None
    """`Equal` tolerates only a taint with this `value`, and `Exists` one with any value. Omitted means `Equal`."""
    value: str | None = None
    """The taint's value."""
    effect: str | None = None
    """The taint's effect. Omitted means every effect."""
