"""Traffic that goes one way, from `kubectl apply` to the stored placement and the metrics."""

import pytest

from tests.cluster.story import HOSTNAME, graph, templated, traffic


def stream(name, sender, receiver, **fields):
    ends = {"sender": sender, "receiver": receiver}
    parts = (templated(part, nodeSelector={HOSTNAME: node}) for part, node in ends.items())
    return graph(name, *parts, traffic=[traffic(*ends, "8G", **fields)])


@pytest.mark.parametrize("routing", ["ECMP", "Pinned"])
def test_opposite_streams_share_a_link_and_a_third_waits_for_its_direction(story, routing):
    story.leaf_spine(2, 1, cpu=3, spines=1, uplink="10G", routing=routing)
    story.apply(
        stream("out", "r0-n0", "r1-n0", direction="OneWay"), stream("back", "r1-n0", "r0-n0", direction="OneWay")
    )
    story.await_bound("out", 2)
    story.await_bound("back", 2)
    assert set(story.await_right_loads().values()) == {8e9}

    story.apply(stream("third", "r0-n0", "r1-n0", direction="OneWay"))
    story.await_reason("third", "InsufficientBandwidth", saying="2G of 10G free towards")
    story.kubectl("delete", "workloadgraph", "out")
    story.await_bound("third", 2)
    assert set(story.await_right_loads().values()) == {8e9}
