"""`graphmap explain`: shows one workload's placement, or the workloads that load a link."""

import math
import re
from collections.abc import Iterator, Sequence

import numpy as np

from graphmap.arrays import Floats
from graphmap.assess.measured import MeasuredTraffic
from graphmap.cli.access import Access
from graphmap.cli.explain_names import graph_named
from graphmap.cli.explain_probes import HEADINGS, seen_paths
from graphmap.cli.explain_victims import victims_in
from graphmap.cli.inputs import read_inputs
from graphmap.cli.measuring import NOT_MEASURING, Measuring
from graphmap.cli.terminal import progress_bar, show, table, tell
from graphmap.cluster.services import Services, read_service
from graphmap.errors import InvalidInput
from graphmap.files.manifests import Manifests
from graphmap.files.sources import NOT_OURS, Remarks
from graphmap.infer.kinds import SERVICE
from graphmap.measured.flows import between_components
from graphmap.model.loads import busier
from graphmap.model.substrate import Substrate
from graphmap.planning.link_users import shares
from graphmap.planning.routes import Route, routes_of
from graphmap.planning.simulation import PlanOptions, plan_online
from graphmap.planning.situation import Situation
from graphmap.planning.snapshot import live_objects, take_snapshot
from graphmap.planning.tenants import Tenancy, Tenant, busiest_links, live_tenants, planned_tenants, total_of
from graphmap.spec.base import some, suggestion
from graphmap.units import counted, format_bandwidth, format_load

PODS_SHOWN = 64
PATHS_SHOWN = 20
LINKS_SHOWN = 10
USERS_SHOWN = 10


def print_explanation(
    names: list[str],
    files: list[str],
    everything: bool,
    access: Access,
    all_workloads: bool = False,
    measuring: Measuring = NOT_MEASURING,
) -> None:
    if all_workloads and not files:
        raise InvalidInput("--all-workloads explains a plan; name its files with --filename")
    # A link may be pasted as it is printed, with or without quotes.
    names = [name for name in re.split(r"\s|↔|→|<?->|,", " ".join(names)) if name]
    remarks, figures, victims = Remarks(), measuring.figures(), list[str]()
    with progress_bar("Reading") as progress:
        if files:
            namespace = access.namespace or "default"
            manifests, situation, inference = read_inputs(files, namespace, None, all_workloads)
            remarks, services = inference.remarks, inference.services
            tenants = planned_tenants(
                plan_online(situation, manifests.graphs, PlanOptions(progress=progress, figures=figures))
            )
            graphs = [each.graph for each in manifests.graphs]
        else:
            cluster = access.connect()
            namespace = access.namespace or cluster.namespace
            situation = Situation(Manifests(), take_snapshot(cluster, pods_of=None if figures else namespace))
            tenants, graphs = live_tenants(situation), [each.graph for each in situation.stored.values()]
            listed = live_objects(cluster, situation.notes, [SERVICE]) if figures else ()
            services = Services(filter(None, (read_service(each.body) for each in listed)))
        tenancy = Tenancy(situation.substrate, tenants)
        if len(names) == 1:
            names = [graph_named(situation, tenancy.tenants, namespace, names[0])]
            victims = [] if files else victims_in(cluster, situation, f"{namespace}/{names[0]}")
        present = ((graph, tenancy.tenants[graph.key]) for graph in graphs)
        placed = ((graph, each.workload, each.counted) for graph, each in present if each.mapping.nodes)
        measured = MeasuredTraffic(situation, figures, placed, services) if figures else None
    tell("note", (note.replace(NOT_OURS, NOT_OURS.replace("--all", "--all-workloads")) for note in situation.notes))

    try:
        _show(tenancy, measured, namespace, names, everything, victims)
    finally:
        remarks.raise_faults()


def _show(
    tenancy: Tenancy,
    measured: MeasuredTraffic | None,
    namespace: str,
    names: list[str],
    everything: bool,
    victims: list[str],
) -> None:
    if len(names) == 1 and (tenant := tenancy.tenants.get(f"{namespace}/{names[0]}")):
        beside = _measured(tenancy, measured, tenant, everything) if measured and tenant.mapping.nodes else ()
        show([*_workload(tenancy, tenant, everything), *beside, *victims])
    elif len(names) == 1 and names[0] not in tenancy.substrate.device_index:
        raise InvalidInput(_no_such_name(tenancy, namespace, names[0]))
    elif measured:
        show(
            block
            for link in _links_named(tenancy.substrate, names)
            for block in _measured_link(tenancy, measured, link, everything)
        )
    else:
        show(block for link in _links_named(tenancy.substrate, names) for block in _link(tenancy, link))


def _no_such_name(tenancy: Tenancy, namespace: str, name: str) -> str:
    keys = [key.split("/") for key in tenancy.tenants]
    known = [*(key[1] for key in keys if key[0] == namespace), *tenancy.substrate.devices]
    fix = suggestion(name, known, "`kubectl get workloadgraphs -A` lists the graphs")
    for elsewhere in [key[0] for key in keys if key[1] == name][:1]:
        fix = f"add --namespace {elsewhere}"
    return f"there is no WorkloadGraph {name!r} in namespace {namespace}, and no such job, pod or device; {fix}"


def _links_named(substrate: Substrate, names: list[str]) -> list[int]:
    if len(names) not in (1, 2):
        raise InvalidInput("name one WorkloadGraph, one device, or the two ends of a link")
    for name in names:
        if name not in substrate.device_index:
            raise InvalidInput(f"there is no device {name!r}; {suggestion(name, substrate.devices)}")
    around = {other: link for (end, other), link in substrate.link_index.items() if end == names[0]}
    if len(names) == 1:
        return list(around.values())
    if names[1] not in around:
        raise InvalidInput(f"no link joins {names[0]} and {names[1]}; {names[0]} is linked to {some(list(around), 8)}")
    return [around[names[1]]]


def _link(tenancy: Tenancy, link: int, start: float = 0.0, end: float = math.inf) -> Iterator[str]:
    substrate, holders = tenancy.substrate, tenancy.by_workload(link, start, end)
    total, capacity = total_of(holders), substrate.link_capacity[link]
    load, way, directed = total.max(), int(total.argmax()), _differ(*holders.values())
    amounts = f"{format_bandwidth(load)} of {format_bandwidth(capacity)}"
    line = f"Link {substrate.link_name(link)} carries {amounts}: congestion {load / capacity:.3f}."
    yield line + (f" {_directions(substrate, link, way, total)}" if directed else "")
    rows = []
    for share in shares(list(holders), np.array([own[way] for own in holders.values()])):
        namespace, back = share.name.partition("/")[0], _amount(holders[share.name][1 - way])
        name = share.name.removeprefix(f"{namespace}/").replace(f" {namespace}/", " ")
        rows.append([namespace, name, _amount(share.load), f"{share.percent}%", back][: 4 + directed])
    yield table(["NAMESPACE", "WORKLOAD", "LOAD", "SHARE", "BACK"][: 4 + directed], rows)


def _measured_link(tenancy: Tenancy, measured: MeasuredTraffic, link: int, everything: bool) -> Iterator[str]:
    substrate, declared = tenancy.substrate, tenancy.holders(link)
    capacity, totals = substrate.link_capacity[link], (total_of(declared), measured.links.total[link])
    stated, seen = (f"{format_bandwidth(total.max())} (congestion {total.max() / capacity:.3f})" for total in totals)
    yield f"Link {substrate.link_name(link)} has {format_bandwidth(capacity)}. Declared: {stated}. Measured: {seen}."
    way, ends = int((totals[1] if totals[1].any() else totals[0]).argmax()), substrate.links[link]
    loads = {key: np.array([own, measured.loads(key, outside=False)[link]]) for key, own in declared.items()}
    if directed := _differ(*totals, *(row for each in loads.values() for row in each)):
        yield _directions(substrate, link, way, totals[1] if totals[1].any() else totals[0])
    for each in (way, 1 - way):
        found = measured.links.on(link, None if everything else USERS_SHOWN, each)
        rows = [[share.name, format_load(share.load), f"{share.percent}%"] for share in found]
        yield table([f"MEASURED FROM {ends[each]}", "LOAD", "SHARE"], rows)
    rows = [
        [*key.split("/"), *map(_amount, [*each[:, way], *each[:, 1 - way]])][: 4 + 2 * directed]
        for key, each in loads.items()
    ]
    headings = ["NAMESPACE", "GRAPH", "DECLARED", "MEASURED", "DECLARED BACK", "MEASURED BACK"]
    yield table(headings[: 4 + 2 * directed], rows)


def _differ(*loads: Floats) -> bool:
    """Whether any of these loads differs between its two directions."""
    return not all(math.isclose(*each, rel_tol=1e-6) for each in loads)


def _directions(substrate: Substrate, link: int, way: int, total: Floats) -> str:
    ends, (most, least) = substrate.links[link], map(format_bandwidth, (total[way], total[1 - way]))
    return f"{most} goes from {ends[way]} to {ends[1 - way]}, and {least} goes back."


def _measured(tenancy: Tenancy, measured: MeasuredTraffic, tenant: Tenant, everything: bool) -> Iterator[str]:
    substrate, most = tenancy.substrate, None if everything else PATHS_SHOWN
    declared, seen = between_components(tenant.workload), measured.between_components(tenant.key)
    pairs = sorted({*declared, *seen}, key=lambda pair: (-seen.get(pair, 0), pair))
    rows = [[" ↔ ".join(pair), _amount(declared.get(pair)), _amount(seen.get(pair))] for pair in pairs]
    among = _shortened(["COMPONENTS", "DECLARED", "MEASURED"], rows, most)
    yield among if seen else "Prometheus has no traffic between its pods."
    others = [[user, _amount(amount)] for user, amount in measured.with_others(tenant.key)]
    yield _shortened(["TRAFFIC WITH OTHER WORKLOADS", "MEASURED"], others, most)
    sent = measured.loads(tenant.key, outside=True)
    columns = tenancy.loads[tenant.key], sent, measured.links.total
    links = [
        [substrate.link_name(link), *(_amount(each[link].max()) for each in columns)]
        for link in busiest_links(substrate, busier(sent), len(sent) if everything else LINKS_SHOWN)
    ]
    yield table(["LINKS IT USES MOST", "DECLARED", "MEASURED", "ALL MEASURED"], links)


def _amount(bandwidth: float | None) -> str:
    return format_bandwidth(bandwidth) if bandwidth else "-"


def _shortened(headings: Sequence[str], rows: Sequence[Sequence[object]], most: int | None) -> str:
    left = len(rows) - len(rows[:most])
    return table(headings, rows[:most]) + (f"\n... and {left:,} more; --all lists them" if left else "")


def _workload(tenancy: Tenancy, tenant: Tenant, everything: bool) -> Iterator[str]:
    yield "\n".join([f"WorkloadGraph {tenant.key} is {tenant.phase}.", *tenant.conditions])
    substrate, nodes = tenancy.substrate, tenant.mapping.nodes
    if not nodes:
        yield from _blockers(tenancy, tenant)
        return
    pods = [[pod.name, nodes[pod.name], tenant.pod_names.get(pod.name, "-")] for pod in tenant.workload.pods]
    columns = 3 if tenant.pod_names else 2
    yield _shortened(
        ["SLOT", "NODE", "POD"][:columns], [pod[:columns] for pod in pods], None if everything else PODS_SHOWN
    )

    routes = routes_of(substrate, tenant.workload, tenant.mapping)
    directed = any(route.forth != route.back for route in routes)
    paths = [[_talkers(route), _amount(route.forth), *[_amount(route.back)] * directed, route] for route in routes]
    headings = ["TRAFFIC", "BANDWIDTH", *["BACK"] * directed, "PATH"]
    yield (
        _shortened(headings, paths, None if everything else PATHS_SHOWN)
        or "None of the traffic that the graph declares leaves a node."
    )

    if tenant.probes:
        yield _shortened(HEADINGS, seen_paths(tenant.probes, routes), None if everything else PATHS_SHOWN)

    own, links = tenancy.loads[tenant.key], []
    for link in busiest_links(substrate, busier(own), len(own) if everything else LINKS_SHOWN):
        holders, capacity = tenancy.holders(link, tenant.start, tenant.end), substrate.link_capacity[link]
        totals = total_of(holders)
        way, ends = int((totals * (own[link] > 0)).argmax()), substrate.links[link]
        name = f"{ends[way]} → {ends[1 - way]}" if _differ(own[link], totals) else substrate.link_name(link)
        others = some([key for key, each in holders.items() if key != tenant.key and each[way]])
        amounts = map(format_bandwidth, (own[link, way], totals[way], capacity))
        links.append([name, *amounts, f"{totals[way] / capacity:.3f}", others or "-"])
    yield table(["LINKS IT LOADS MOST", "ITS LOAD", "ALL LOAD", "BANDWIDTH", "CONGESTION", "SHARED WITH"], links)


def _talkers(route: Route) -> str:
    arrow = " ↔ " if route.back else " → "
    return arrow.join(route.example) + (f" and {counted(route.pairs - 1, 'more pair')}" if route.pairs > 1 else "")


def _blockers(tenancy: Tenancy, tenant: Tenant) -> Iterator[str]:
    """If a workload waits for bandwidth, its message names a link. Show the workloads that use that link."""
    for ends in re.findall(r"(\S+) ↔ (\S+?)[,.;]?(?:\s|$)", " ".join(tenant.conditions)):
        if (link := tenancy.substrate.link_index.get(ends)) is not None:
            yield from _link(tenancy, link, tenant.start, tenant.start)
