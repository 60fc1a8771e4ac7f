"""What the nodes' probes mean for the whole network: which paths are not pinned, and which links are in doubt."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Set
from typing import NamedTuple

from graphmap.model import mapping
from graphmap.spec.agent import ProbeReason, Report, fingerprint
from graphmap.spec.base import some
from graphmap.spec.status import Placement


class Findings(NamedTuple):
    unpinned: Mapping[str, Set[mapping.Path]] = {}
    """By a placement's fingerprint: the paths that are not pinned, each in the direction that was probed."""
    problems: tuple[str, ...] = ()
    """For the Substrate's status."""

    def followed(self, uid: str, placement: Placement, planned: mapping.Mapping) -> mapping.Mapping:
        """Returns a placement's mapping without the paths that are not pinned. Those load the links as under ECMP."""
        if unpinned := self.unpinned and self.unpinned.get(fingerprint(uid, placement)):
            return mapping.followed(planned, unpinned)
        return planned


def findings_in(reports: Iterable[Report]) -> Findings:
    unpinned, doubts = defaultdict[str, set[mapping.Path]](set), defaultdict[str, set[str]](set)
    for report in reports:
        for placement, gaps in report.placements.items():
            for path in gaps.unpinned:
                unpinned[placement].add(path.planned)
                if path.link and path.reason != ProbeReason.LINK_DOWN:
                    doubts[" ↔ ".join(sorted(path.link))].add(" → ".join(path.seen))
    links = [f"{link} (seen: {min(doubts[link])})" for link in sorted(doubts)]
    problem = f"{ProbeReason.LINK_IN_DOUBT}: probes contradict the Substrate on {some(links, 10)}"
    return Findings(dict(unpinned), (problem,) if links else ())
