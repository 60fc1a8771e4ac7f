"""An assessment as text for people, and as JSON for programs."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import compress

from pydantic.alias_generators import to_camel

from graphmap.assess.findings import SAME_ZONE, AdviceText, Findings
from graphmap.cli.terminal import table
from graphmap.units import counted, format_bandwidth, format_load, format_money

USERS_SHOWN = 3
ROWS_SHOWN = 10
MOVES_SHOWN = 100


def as_json(findings: Findings) -> str:
    found, gpus, substrate = findings.found, findings.gpus, findings.found.running.substrate
    states = {"now": found.now, "after": found.after, "afresh": found.afresh}
    links = [
        {
            "between": substrate.links[link],
            "bandwidth": substrate.link_capacity[link],
            **{name: each.load[link] / substrate.link_capacity[link] for name, each in states.items()},
            "workloads": dict(list(users.items())[:USERS_SHOWN]),
            "shares": [share._asdict() for share in findings.now.links.on(link, USERS_SHOWN)],
        }
        for link, users in found.now.users.items()
    ]
    return json.dumps(
        {
            "finding": findings.headline,
            **{
                name: {
                    "link": each.link,
                    "typical": each.typical,
                    "crossZone": each.cross_zone,
                    "monthlyCost": each.monthly_cost,
                }
                for name, each in states.items()
            },
            "moves": [
                _move_fields(move.pod, move.source, move.target)
                | ({"monthlySaving": move.monthly_saving} if findings.priced else {})
                for move in found.moves
            ],
            "advice": list(map(_advice_fields, findings.advice)),
            "links": links,
            "workloads": [_camel_case(row._asdict()) for row in findings.now.workloads],
            "gpus": _camel_case(gpus._asdict() | {"jobs": [_camel_case(job._asdict()) for job in gpus.jobs]}),
            "traffic": {origin.name.lower(): amount for origin, amount in findings.traffic.items()},
            "network": "assumed" if findings.network.assumed else "declared",
            "price": "assumed" if findings.network.price_assumed else "declared" if findings.priced else "none",
            "congestionGuessed": findings.guessed,
        }
    )


def _camel_case(fields: Mapping[str, object]) -> dict[str, object]:
    return {to_camel(name): value for name, value in fields.items()}


def _move_fields(pod: str, source: str, target: str) -> dict[str, object]:
    namespace, _, name = pod.partition("/")
    return {"namespace": namespace, "pod": name, "from": source, "to": target}


def _advice_fields(text: AdviceText) -> dict[str, object]:
    advice = text.advice
    remedy = {"moves": [_move_fields(*move) for move in advice.moves], "replicas": dict(advice.replicas)}
    return {
        "namespace": advice.namespace,
        "service": advice.service,
        "set": SAME_ZONE,
        "monthlySaving": advice.monthly_saving,
        "crossZoneSaving": advice.saved,
        "busiestReplica": advice.busiest_replica,
        "assumedTraffic": text.assumed,
        "command": text.command,
        **({"warning": text.warning, **remedy} if advice.overloads else {}),
    }


def as_text(findings: Findings) -> Iterator[str]:
    yield "\n".join(findings.headline)
    yield _gpu_jobs(findings)
    if findings.found.now.link:
        yield from (_summary(findings), _links(findings), _workloads(findings), *_advice(findings), _moves(findings))
    yield "\n".join([*findings.caveats, *findings.gpu_sentences])


def _table(columns: Mapping[str, bool], rows: Iterable[Sequence[object]]) -> str:
    """`columns` says for each heading whether its column is shown."""
    return table(list(compress(columns, columns.values())), (list(compress(row, columns.values())) for row in rows))


def _rest(count: int, shown: int, noun: str) -> str:
    return f"\nFor the other {counted(count - shown, noun)}, use -o json." if count > shown else ""


def _gpu_jobs(findings: Findings) -> str:
    jobs, label = findings.gpus.jobs, findings.gpus.label
    rows = (
        [
            job.name,
            job.pods,
            job.gpus,
            job.racks,
            job.fewest,
            f"yes, it needs {job.needed} pods" * job.half_started or "no",
        ]
        for job in jobs[:ROWS_SHOWN]
    )
    columns = {"GPU JOB": True, "PODS": True, "GPUS": True, f"{label.upper()}S": bool(label), "FEWEST": bool(label)}
    return _table(columns | {"HALF STARTED": True}, rows) + _rest(len(jobs), ROWS_SHOWN, "job")


def _summary(findings: Findings) -> str:
    found, is_known = findings.found, not findings.guessed
    after = {f"after {counted(len(found.moves), 'move')}": found.after} if found.moves else {}
    rows = (
        [name, f"{each.link:.3f}", f"{each.typical:.3f}", format_load(each.cross_zone), format_money(each.monthly_cost)]
        for name, each in {"now": found.now, **after, "placed anew": found.afresh}.items()
    )
    columns = {
        "BUSIEST LINK": is_known,
        "TYPICAL": is_known,
        "BETWEEN ZONES": findings.zoned,
        "A MONTH": findings.priced,
    }
    return _table({"PLACEMENT": True, **columns}, rows) if any(columns.values()) else ""


def _links(findings: Findings) -> str:
    found, substrate, rows = findings.found, findings.found.running.substrate, []
    for link in found.now.users:
        load, capacity = found.now.load[link], substrate.link_capacity[link]
        ratios = [f"{each.load[link] / capacity:.3f}" for each in (found.now, found.after)]
        cells = [substrate.link_name(link), format_load(load), format_bandwidth(capacity), *ratios]
        for share in findings.now.links.on(link, USERS_SHOWN):
            rows.append([*cells, f"{share.percent:3}% {share.name}"])
            cells = [""] * len(cells)
    is_known = not findings.guessed
    figures = dict.fromkeys(["LOAD", "BANDWIDTH", "NOW"], is_known) | {"AFTER": is_known and bool(found.moves)}
    return _table(
        {"BUSIEST LINKS" if is_known else "BUSIEST LINKS, BY GUESS": True, **figures, "WHOSE TRAFFIC": True}, rows
    )


def _workloads(findings: Findings) -> str:
    senders = [row for row in findings.now.workloads if row.cross_zone or row.monthly_cost]
    rows = (
        [row.name, row.pods, format_load(row.sent), format_load(row.cross_zone), format_money(row.monthly_cost)]
        for row in senders[:ROWS_SHOWN]
    )
    columns = {
        "WORKLOAD": True,
        "PODS": True,
        "SENDS": True,
        "BETWEEN ZONES": findings.zoned,
        "A MONTH": findings.priced,
    }
    return _table(columns, rows) + _rest(len(senders), ROWS_SHOWN, "workload")


def _advice(findings: Findings) -> Iterator[str]:
    shown = {f"{each.advice.namespace}/{each.advice.service}": each for each in findings.advice[:ROWS_SHOWN]}
    rows = (
        [name, each.saving, f"{each.advice.busiest_replica:.3g} × its share" + ": overloaded" * bool(each.warning)]
        for name, each in shown.items()
    )
    rest = _rest(len(findings.advice), ROWS_SHOWN, "Service")
    yield table(["SERVICE", "PreferSameZone SAVES", "BUSIEST REPLICA"], rows) + rest
    if safe := [f"  {each.command}" for each in shown.values() if not each.warning]:
        yield "\n".join(["To set it where no replica would be overloaded:", *safe])
    for name, each in shown.items():
        if each.warning:
            yield "\n  ".join([*f"{name}: {each.warning}".splitlines(), f"Then: {each.command}"])
    yield "\n".join(findings.advice_notes)


def _moves(findings: Findings) -> str:
    moves, substrate = findings.found.moves, findings.found.running.substrate
    rows = (
        [
            *(number, *move.pod.split("/", 1), move.source, move.target, format_money(move.monthly_saving)),
            *(f"{move.gain:z.3f}", substrate.link_name(move.link) if round(move.gain, 3) > 0 else "-"),
        ]
        for number, move in enumerate(moves[:MOVES_SHOWN], 1)
    )
    columns = dict.fromkeys(["MOVE", "NAMESPACE", "POD", "FROM", "TO"], True)
    columns |= {"SAVES A MONTH": findings.priced, "GAIN": not findings.guessed, "RELIEVES": True}
    return _table(columns, rows) + _rest(len(moves), MOVES_SHOWN, "move")
