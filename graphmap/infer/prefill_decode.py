"""Finds the two halves of a model that is served apart: each prefill pod sends its KV cache to the decode pods.

Neither half names the other's Service. llm-d marks them with a label. Without it, pods that have devices count if the
word `prefill` or `decode` is all that tells their selectors apart.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from graphmap.cluster.selectors import Json, Requirement, Selector, equalities
from graphmap.infer.manifest import selector_fields
from graphmap.infer.source import Role, Source
from graphmap.spec.labels import LLM_D_MODELS, LLM_D_ROLE, WORKER_INDEX
from graphmap.spec.names import SMALLEST_LABEL
from graphmap.spec.workload import DomainMode

HALVES = PREFILL, DECODE = "prefill", "decode"
_WORD = re.compile(rf"(?<![a-z0-9])({PREFILL}|{DECODE})(?![a-z0-9])")


class Half(NamedTuple):
    name: str
    model: Selector
    """Selects the pods of both halves. It is equal for the sources of one model."""


def half_of(source: Source) -> Half | None:
    roles = source.layout.roles if source.is_service or source.layout.groups else ()
    return next(filter(None, [*map(_by_label, roles), *map(_by_selector, roles)]), None)


def closeness_rule(components: Sequence[str], near: Half | None = None) -> Json:
    """Returns the rule that keeps these components close together, and `near` the model's pods in other graphs."""
    rule = {"label": SMALLEST_LABEL, "components": list(components), "mode": DomainMode.PREFERRED.value}
    return rule | ({"near": selector_fields(near.model)} if near else {})


def _by_label(role: Role) -> Half | None:
    if (name := role.labels.get(LLM_D_ROLE, "")) not in HALVES:
        return None
    model = equalities({key: role.labels[key] for key in [key for key in LLM_D_MODELS if key in role.labels][:1]})
    return Half(name, (Requirement(LLM_D_ROLE, "In", HALVES), *model))


def _by_selector(role: Role) -> Half | None:
    labels = {each.key: each.values[0] for each in role.selector if each.operator == "In" and each.key != WORKER_INDEX}
    words = {word for value in labels.values() for word in _WORD.findall(value)}
    if len(words) != 1 or not role.needs.wants_devices:
        return None
    either = {key: tuple(dict.fromkeys(_WORD.sub(half, value) for half in HALVES)) for key, value in labels.items()}
    return Half(words.pop(), tuple(Requirement(key, "In", values) for key, values in either.items()))
