"""An assessment as text for people, and as JSON for programs."""

import json
from collections import Counter
from collections.abc import Iterator

import numpy as np

from graphmap.assess.assessment import Assessment, gains
from graphmap.assess.congestion import ClusterCongestion
from graphmap.assess.running import Running
from graphmap.assess.traffic import Origin
from graphmap.cli.assess_inputs import NetworkOrigin
from graphmap.cli.terminal import table
from graphmap.units import counted, format_bandwidth, format_load

USERS_SHOWN = 3
MOVES_SHOWN = 100

_ORIGINS = {
    Origin.MEASURED: "measured by Prometheus",
    Origin.DECLARED: "declared in WorkloadGraphs",
    Origin.ASSUMED: "assumed from the workloads' specs",
}


def as_json(found: Assessment, network: NetworkOrigin) -> str:
    substrate = found.running.substrate
    states = {"now": found.now, "after": found.after, "afresh": found.afresh}
    moves = [
        {"namespace": namespace, "pod": pod, "from": move.source, "to": move.target}
        for move in found.moves
        for namespace, _, pod in [move.pod.partition("/")]
    ]
    links = [
        {
            "between": substrate.links[link],
            "bandwidth": substrate.link_capacity[link],
            **{name: each.load[link] / substrate.link_capacity[link] for name, each in states.items()},
            "workloads": dict(list(users.items())[:USERS_SHOWN]),
        }
        for link, users in found.now.users.items()
    ]
    return json.dumps(
        {
            **{
                name: {
                    "link": each.link,
                    "typical": each.typical,
                    "crossZone": each.cross_zone,
                    "monthlyCost": each.monthly_cost,
                }
                for name, each in states.items()
            },
            "moves": moves,
            "links": links,
            "traffic": {origin.name.lower(): amount for origin, amount in _traffic(found.running).items()},
            "network": "assumed" if network.assumed else "declared",
        }
    )


def as_text(found: Assessment, network: NetworkOrigin, most: int, measuring: bool) -> Iterator[str]:
    running = found.running
    sizes = f"{counted(len(running.workload.pods), 'running pod')} on {counted(len(running.substrate.nodes), 'node')}"
    if not running.workload.pods:
        yield f"There are {sizes}, so there is nothing to assess. For workloads still to come, use `graphmap plan`."
        return
    if not len(running.workload.flows):
        advice = "Check --traffic-source" if measuring else "Measure it with --prometheus-url"
        yield f"No traffic is known between the {sizes}, so there is nothing to gain."
        yield f"{advice}, add the pods' Jobs, Deployments and Services, or declare it in a WorkloadGraph."
        return
    yield _conclusion(found, most)
    yield _summary(found)
    yield _links(found)
    yield _moves(found)
    yield "\n".join([f"Cluster: {sizes}.", f"Network: {network.words}.", *_caveats(found, measuring)])


def _conclusion(found: Assessment, most: int) -> str:
    now, after, afresh = found.now, found.after, found.afresh
    if not now.link:
        return "No link is loaded, so there is nothing to gain."
    state = f"The busiest link carries {now.link:.0%} of its bandwidth." if now.link >= 0.01 else ""
    state = state or "The busiest link carries less than 1% of its bandwidth."
    anew = f"Placing everything anew would {_effect(now, afresh)}."
    if found.moves:
        moving = f"Moving {counted(len(found.moves), 'pod')} would {_effect(now, after)}."
        return " ".join([state, moving, *([anew] if gains(after, afresh) else [])])
    if gains(now, afresh):
        return f"{state} {'No move was found that helps.' if most else '--max-moves allows no move.'} {anew}"
    return f"{state} There is nothing to gain from {'moving pods or ' if most else ''}placing everything anew."


def _effect(now: ClusterCongestion, then: ClusterCongestion) -> str:
    if (fall := 1 - then.link / now.link) >= 0.005:
        return f"lower it by {fall:.0%}"
    return f"leave it so, and lower the typical congestion by {1 - then.typical / now.typical:.0%}"


def _summary(found: Assessment) -> str:
    after = {f"after {counted(len(found.moves), 'move')}": found.after} if found.moves else {}
    states = {"now": found.now, **after, "placed anew": found.afresh}
    rows = ([name, f"{each.link:.3f}", f"{each.typical:.3f}"] for name, each in states.items())
    return table(["CONGESTION", "BUSIEST LINK", "TYPICAL"], rows)


def _links(found: Assessment) -> str:
    substrate, rows = found.running.substrate, []
    for link, users in found.now.users.items():
        load, capacity = found.now.load[link], substrate.link_capacity[link]
        shares = [f"{name} {amount / load:.0%}" for name, amount in list(users.items())[:USERS_SHOWN]]
        more = f" and {len(users) - USERS_SHOWN:,} more" if len(users) > USERS_SHOWN else ""
        amounts = [format_load(load), format_bandwidth(capacity)]
        ratios = [f"{each.load[link] / capacity:.3f}" for each in (found.now, found.after)]
        rows.append([substrate.link_name(link), *amounts, *ratios, ", ".join(shares) + more])
    return table(["BUSIEST LINKS", "LOAD", "BANDWIDTH", "NOW", "AFTER", "WHOSE TRAFFIC"], rows)


def _moves(found: Assessment) -> str:
    link_name = found.running.substrate.link_name
    rows = [
        [number, *move.pod.split("/", 1), move.source, move.target, f"{move.gain:.3f}", link_name(move.link)]
        for number, move in enumerate(found.moves[:MOVES_SHOWN], 1)
    ]
    rest = len(found.moves) - len(rows)
    more = f"\nFor the other {counted(rest, 'move')}, use -o json." if rest else ""
    return table(["MOVE", "NAMESPACE", "POD", "FROM", "TO", "GAIN", "RELIEVES"], rows) + more


def _caveats(found: Assessment, measuring: bool) -> Iterator[str]:
    running, traffic = found.running, _traffic(found.running)
    parts = [f"{format_load(amount)} {_ORIGINS[origin]}" for origin, amount in traffic.items() if amount]
    advice = " To measure it, use --prometheus-url." if traffic[Origin.ASSUMED] and not measuring else ""
    yield f"Traffic: {', '.join(parts)}.{advice}"
    talking = np.unique(running.workload.flows).tolist()
    if silent := len(running.workload.pods) - len(talking):
        yield f"No traffic is known for {counted(silent, 'pod')}."
    if reasons := Counter(reason for pod in talking if (reason := running.stays[pod])):
        staying = (f"{counted(count, 'pod')} {why.value}" for why, count in reasons.items())
        yield f"Never moved: {', '.join(staying)}."
    if found.replaced is None:
        yield "Placing everything anew found too little room, so that figure is the one above it."
    elif found.afresh is found.after:
        yield from ["Placing everything anew did no better than the moves."] if found.moves else []
    else:
        if held := found.replaced.held:
            yield f"Placed anew: {counted(held, 'pod')} stayed for rules about other pods, or for lack of room."
        if packed := found.replaced.packed:
            yield f"Placed anew: to save time, it only kept together the pods of {counted(packed, 'lighter workload')}."


def _traffic(running: Running) -> dict[Origin, float]:
    return {origin: float(running.workload.bandwidth[running.origin == origin].sum()) for origin in Origin}
