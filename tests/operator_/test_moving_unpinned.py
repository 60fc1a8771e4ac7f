"""The rebalancer counts a path that the probes found not to be pinned as ordinary routing."""

import pytest

from graphmap.spec.agent import Gaps, Report, fingerprint
from graphmap.spec.placement import mapping_of
from graphmap.spec.status import UnpinnedPath
from graphmap_operator.agent.reporter import lease_of
from tests.cluster.story import component, graph, traffic
from tests.operator_.rebalancing import Site, replica


@pytest.mark.parametrize(("is_pinned", "moves"), [(True, []), (False, [("a", "n0", "n2")])])
async def test_a_pod_leaves_the_slow_link_that_its_packets_really_take(is_pinned, moves):
    """The plan avoids the slow spine, but ordinary routing does not. n1 and n2 share a leaf."""
    speeds = {("n0", "l0"): 25, ("n1", "l1"): 25, ("n2", "l1"): 25}
    speeds |= {(leaf, spine): speed for leaf in ("l0", "l1") for spine, speed in (("fast", 100), ("slow", 6))}
    links = [{"between": list(ends), "bandwidth": f"{speed}G"} for ends, speed in speeds.items()]
    site = Site(3, 1, switches=[{"name": name} for name in ("l0", "l1", "fast", "slow")], links=links, routing="Pinned")
    site.apply(graph("g", component("a", movable=True), component("b"), traffic=[traffic("a", "b", "10G")]))
    site.apply(replica("a", "n0"), replica("b", "n1"))
    await site.settle()
    (path,) = mapping_of(site.info.placement).paths.values()
    assert "fast" in path
    if not is_pinned:
        gaps = Gaps(unpinned=(UnpinnedPath(planned=path, reason="PortsIgnored"),))
        placements = {fingerprint(site.info.uid, site.info.placement): gaps}
        site.cluster.reports.seen(lease_of(Report(device="n0", overlay=True, placements=placements)))
    await site.look()
    assert site.moves == moves
