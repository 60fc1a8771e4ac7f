"""The traffic of a training job, from the degrees in `graphmap.io/parallelism`, which are counted in pods.

Megatron, torchtitan and DeepSpeed order their ranks alike: tensor changes fastest, then context, then data, and
pipeline slowest. So a pipeline stage is a run of consecutive pods. Expert groups regroup the pods of one stage.
"""

import re
from typing import NamedTuple

from graphmap.cluster.selectors import Json
from graphmap.errors import InvalidInput
from graphmap.infer.manifest import entry
from graphmap.spec.base import suggestion
from graphmap.spec.names import SMALLEST_LABEL
from graphmap.spec.workload import DomainMode, Pattern


class Degrees(NamedTuple):
    tp: int = 1
    cp: int = 1
    dp: int = 1
    pp: int = 1
    ep: int = 1


class _Group(NamedTuple):
    pattern: Pattern
    size: int
    stride: int
    weight: int
    """The group's relative share of what a pod sends. This is a guess, because the true share depends on the model."""

    @property
    def receivers(self) -> int:
        """How many pods of the group one pod sends to."""
        return {Pattern.RING: 1, Pattern.CHAIN: min(2, self.size - 1)}.get(self.pattern, self.size - 1)


def parse_degrees(text: str, ranks: int) -> Degrees:
    """Parses text such as `pp=4,ep=8`. Unless it is given, the data degree is the ranks divided by tp × cp × pp."""
    given: dict[str, int] = {}
    for part in text.split(","):
        if not (found := re.fullmatch(r"\s*([A-Za-z]+)\s*=\s*([1-9][0-9]{0,8})\s*", part)):
            raise InvalidInput(f"{part.strip()[:80]!r} is not a degree; write degrees such as pp=4,ep=8")
        if (name := found[1].lower()) not in Degrees._fields:
            raise InvalidInput(f"{name[:80]!r} is no kind of parallelism; {suggestion(name, Degrees._fields)}")
        if name in given:
            raise InvalidInput(f"{name} is given twice; keep one")
        given[name] = int(found[2])
    degrees = Degrees(**given)
    product = degrees.tp * degrees.cp * degrees.dp * degrees.pp
    factors = " × ".join(f"{name}={degree}" for name, degree in given.items() if name != "ep")
    if ranks % product or ("dp" in given and product != ranks):
        verb = "is not" if "dp" in given else "does not divide"
        raise InvalidInput(f"{factors} {verb} the job's {ranks:,} ranks; count in pods, not in GPUs")
    if (pods := ranks // degrees.pp // degrees.tp) % degrees.ep:
        raise InvalidInput(f"ep={degrees.ep} does not divide the {pods:,} ranks of a stage; count in pods, not in GPUs")
    return degrees._replace(dp=ranks // (degrees.tp * degrees.cp * degrees.pp))


def parallel_traffic(name: str, degrees: Degrees, sent: float) -> list[Json]:
    """The entries within the component `name`, each of whose pods sends `sent` bits per second in all."""
    tp, cp, dp, pp, ep = degrees
    groups = [
        _Group(Pattern.RING, tp, 1, 16),
        _Group(Pattern.RING, cp, tp, 4),
        _Group(Pattern.RING, dp, tp * cp, 8),
        _Group(Pattern.CHAIN, pp, tp * cp * dp, 2),
        _Group(Pattern.ALL_TO_ALL, ep, tp, 8),
    ]
    groups = [group for group in groups if group.size > 1]
    weights, ranks = sum(group.weight for group in groups), tp * cp * dp * pp
    return [
        entry(
            name,
            name,
            group.pattern,
            each=sent * group.weight / weights / group.receivers,
            group_size=run if (run := group.size * group.stride) < ranks else None,
            stride=group.stride,
        )
        for group in groups
    ]


def parallel_domains(name: str, degrees: Degrees) -> list[Json]:
    """Returns the rules that keep tensor, context and expert groups whole, the smallest first.

    Context and expert groups take every `tp`-th pod, so a run of `tp` times their size holds `tp` whole groups.
    """
    sizes = sorted({degrees.tp * degree for degree in (1, degrees.cp, degrees.ep)} - {1})
    rule = {"label": SMALLEST_LABEL, "components": [name], "mode": DomainMode.PREFERRED.value}
    return [rule | {"groupSize": size} for size in sizes]
