"""What `agent.steerOverlay` renders."""

from tests.deploy.test_counting import agent_of


def test_one_value_runs_the_agent_with_the_flag(render):
    by_port, by_next_hop = render({"agent": {"steerOverlay": True}}), render({"agent": {"enabled": True}})
    assert by_port.keys() == by_next_hop.keys()
    assert "--steer-overlay" in agent_of(by_port)["spec"]["containers"][0]["args"]
    assert "--steer-overlay" not in agent_of(by_next_hop)["spec"]["containers"][0]["args"]
