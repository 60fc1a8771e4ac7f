"""The part of `graphmap explain` that shows each planned path beside the one that the nodes' probes saw."""

from collections.abc import Iterable

from graphmap.model.routing import arcs_on, ecmp_arcs
from graphmap.planning.routes import Route
from graphmap.spec.status import Probes

HEADINGS = ("TRAFFIC", "PLANNED PATH", "SEEN BY PROBES", "PINNED")


def seen_paths(probes: Probes, routes: Iterable[Route]) -> list[list[str]]:
    """Returns a row for each direction of each path that was probed. The paths that are not pinned come first."""
    unpinned, waiting, rows = {each.planned: each for each in probes.unpinned}, set(probes.unconfirmed_nodes), []
    for route in routes:
        if not route.pinned or _is_only_way(route):
            continue
        for pair, path in ((route.example, route.pinned), (route.example[::-1], route.pinned[::-1])):
            if found := unpinned.get(path):
                seen, pinned = " → ".join(found.seen) or "-", f"no: {found.reason}"
            elif path[0] in waiting:
                seen, pinned = "-", "not confirmed"
            else:
                seen, pinned = " → ".join(path), "yes"
            rows.append([" → ".join(pair), " → ".join(path), seen, pinned])
    return sorted(rows, key=lambda row: row[-1] == "yes")


def _is_only_way(route: Route) -> bool:
    """Returns whether ordinary routing takes the planned path and no other. Such a path is not probed."""
    substrate = route.substrate
    arcs = ecmp_arcs(substrate, *(substrate.device_index[node] for node in route.ends))
    return set(arcs.tolist()) == set(arcs_on(substrate, route.pinned or ()))
