"""Tells why no port takes a planned path, from where the ports led instead. It does no I/O."""

from collections.abc import Container, Set

from graphmap.model.mapping import Path
from graphmap.spec.agent import ProbeReason
from graphmap.spec.status import UnpinnedPath
from graphmap_operator.agent.overlay.probes import NO_ANSWER
from graphmap_operator.agent.overlay.wiring import Choices


def failure_at(
    path: Path, choices: Choices, hop: int, answers: Set[str], elsewhere: str, known: Container[str], worked: bool
) -> UnpinnedPath:
    """Returns the failure of a path that probes followed up to the device before `path[hop]`, and no further.

    Args:
        answers: what answered in place of `path[hop]`.
        elsewhere: a switch that answered at the same distance for a port that left the path earlier, or NO_ANSWER.
        known: the Substrate's devices.
        worked: whether probes have confirmed the path before.
    """
    expected, silent = choices[hop - 1], NO_ANSWER in answers
    unknown = {each for each in answers if each not in known} - {NO_ANSWER}
    misplaced = answers - expected - unknown - {NO_ANSWER}
    one_way = len(answers) == 1 and answers <= expected
    others_answer = bool(answers & expected) or elsewhere not in {NO_ANSWER, *answers}
    # If one of two links is withdrawn, every port takes the other. That looks the same as ignoring the ports.
    stopped = worked and others_answer and (silent or not unknown) and not (one_way and len(expected) > 2)
    link = path[hop - 1 : hop + 1]
    if stopped or elsewhere == path[hop]:
        reason, seen = ProbeReason.LINK_DOWN, min(answers)
    elif unknown:
        reason, seen = ProbeReason.UNKNOWN_ADDRESS, min(unknown)
    elif misplaced:
        reason, seen = ProbeReason.LINK_IN_DOUBT, min(misplaced)
        link = path[hop:] if hop == len(path) - 2 else link  # The switches route to the far node through another one.
    elif silent:
        reason, seen, link = ProbeReason.NO_ANSWER, NO_ANSWER, ()
    elif one_way:
        reason, seen, link = ProbeReason.PORTS_IGNORED, min(answers), ()
    else:
        reason, seen = ProbeReason.LINK_IN_DOUBT, min(answers)
    return UnpinnedPath(planned=path, seen=(*path[:hop], seen), reason=reason, link=link)
