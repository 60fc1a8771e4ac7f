"""`graphmap`, with the agent's pauses cut short, for switches that answer at any rate. Tests also import `SHORTER`."""

from graphmap_operator.agent.overlay import probes, search
from graphmap_operator.main import main

SHORTER = (
    (probes, "INTERVAL_SECONDS", 0.005),
    (probes, "PATIENCE_SECONDS", 0.05),
    (search, "CHECK_SECONDS", 0.5),
    (search, "RETRY_SECONDS", 0.5),
)


def answer_at_any_rate(fabric):
    for device in fabric.devices.values():
        device.configure({"ipv4/icmp_ratemask": 0, "ipv6/icmp/ratelimit": 0})


if __name__ == "__main__":
    for setting in SHORTER:
        setattr(*setting)
    main()
