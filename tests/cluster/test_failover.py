"""Replicas that die or freeze at the worst moments. No pod may be bound outside a stored plan."""

import math

from hack.schedulers import Replica
from hack.waiting import wait_for
from tests.cluster.story import gang, pods, templated
from tests.cluster.turnstile import Turnstile

BRISK = {"leaseDuration": "9s", "renewDeadline": "6s", "retryPeriod": "1s"}


def test_it_may_be_killed_between_any_two_writes(bare_story):
    story = bare_story
    story.racks(1, 3)
    story.apply(gang("g", 2, make=templated))
    with Turnstile(story.cluster) as turnstile:
        story.graphmap = replica = Replica(story.cluster)
        replica.operator.env["KUBECONFIG"] = str(turnstile.kubeconfig)
        replica.sidecar.start()
        while len(story.bindings("g")) < 2:
            done = len(turnstile.written)
            assert done < 20, turnstile.written
            turnstile.passes = 1
            replica.operator.start().wait_until(lambda done=done: len(turnstile.written) > done, "writing")
            replica.operator.kill()
            turnstile.passes = 0
        turnstile.passes = math.inf
        replica.start()

        assert story.await_running("g", 2) == {f"g-{slot}": node for slot, node in story.plan("g").items()}
        assert list(story.await_right_loads().values()) == [1e9, 1e9]
        assert sorted(each for each in turnstile.written if "binding" in each) == [
            "pods/g-w-0/binding",
            "pods/g-w-1/binding",
        ]
        replica.kill()


def test_a_standby_takes_over_from_a_frozen_leader_which_then_writes_nothing(bare_story, start_graphmap):
    story = bare_story
    story.graphmap = leader = start_graphmap(identity="first", election=BRISK)
    story.racks(2, 3)
    standby = start_graphmap(identity="second", election=BRISK)
    story.apply(gang("before", 2), *pods("before", 2), gang("split", 2), *pods("split", 1))
    story.await_running("before", 2)
    story.await_bound("split", 1)
    story.await_stillness()
    assert (leader.metric("graphmap_leader"), standby.metric("graphmap_leader")) == (1, 0)
    assert standby.samples("graphmap_api_writes_total") == standby.samples("graphmap_link_congestion_ratio") == []
    writes = leader.samples("graphmap_api_writes_total")

    leader.operator.freeze()
    leader.sidecar.freeze()
    story.graphmap = standby
    story.apply(gang("during", 2), *pods("during", 2), *pods("split", [1]))
    story.await_running("during", 2)
    story.await_running("split", 2)
    leader.operator.thaw()
    leader.sidecar.thaw()

    story.finish("before")
    story.apply(gang("after", 2), *pods("after", 2))
    story.await_running("after", 2)
    story.await_right_loads()
    wait_for(lambda: "no longer leading" in leader.operator.output(), "the old leader to notice")
    assert (leader.metric("graphmap_leader"), standby.metric("graphmap_leader")) == (0, 1)
    assert leader.samples("graphmap_api_writes_total") == writes
