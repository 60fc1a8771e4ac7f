"""The data of a report's map.

The map has *devices* with their places, and *lines* between them. A line stands for one link, or for several if the
network is folded. Each *state* gives every link's load and users. Users are numbered, since their names repeat.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from graphmap.arrays import Floats
from graphmap.model.bill import MONTHLY_GB
from graphmap.model.loads import busier
from graphmap.model.substrate import Substrate
from graphmap.plot.layout import MOST_NAMES, Arrangement, Positions, lay_out
from graphmap.plot.names import labels, short_names
from graphmap.report.content import Report, State, number
from graphmap.units import format_bandwidth, format_load, format_money, format_percent

USERS_SHOWN = 8
WIDTH, MARGIN, LAYER_HEIGHT, LETTER_WIDTH = 800, 60, 140, 6.8
"""In pixels."""


class Folded(NamedTuple):
    substrate: Substrate
    """Has the first device of each group."""
    sizes: list[int]
    """By device: how many it stands for."""
    links: list[list[int]]
    """By link: the links of the whole network that it stands for."""


def fold(substrate: Substrate) -> Folded:
    """Joins devices that have the same neighbours, such as a rack's nodes, if there are too many nodes to name."""
    too_many = len(substrate.nodes) > MOST_NAMES[Arrangement.LAYERS]
    neighbours = defaultdict[str, set[str]](set)
    for a, b in substrate.links:
        neighbours[a].add(b)
        neighbours[b].add(a)
    groups = defaultdict[object, list[str]](list)
    for name in substrate.devices:
        groups[(substrate.has_node(name), frozenset(neighbours[name])) if too_many else name].append(name)
    group_of = {name: group for group in groups.values() for name in group}
    bundles = defaultdict[tuple[str, str], list[int]](list)
    for link, ends in enumerate(substrate.links):
        a, b = sorted(group_of[end][0] for end in ends)
        bundles[a, b].append(link)
    nodes = {group_of[name][0]: dict[str, float]() for name in substrate.nodes}
    folded = Substrate(nodes, [(a, b, 1) for a, b in bundles], relay_nodes=substrate.relay_nodes)
    return Folded(
        folded,
        [len(group_of[name]) for name in folded.devices],
        [bundles[min(ends), max(ends)] for ends in folded.links],
    )


def network_data(report: Report) -> dict[str, Any]:
    substrate = report.substrate
    if not (substrate.links and report.states):
        return {"links": []}
    short, users = short_names(substrate.devices), dict[str, int]()
    links = [
        {"name": substrate.link_name(link), "short": f"{short[a]} ↔ {short[b]}"}
        | ({} if report.guessed else {"bandwidth": number(substrate.link_capacity[link], format_bandwidth)})
        for link, (a, b) in enumerate(substrate.link_ends.tolist())
    ]
    states = [{"name": state.name, "loads": list(_loads(report, state, users))} for state in report.states]
    return {"links": links, "states": states, "users": list(users), **_drawing(substrate, fold(substrate))}


def _loads(report: Report, state: State, numbers: dict[str, int]) -> Iterator[dict[str, Any]]:
    """Yields each link's `congestion`, which gives its colour and its rank, and its figures as text."""
    substrate, loads = report.substrate, busier(state.loads)
    congestion, costs = loads / substrate.link_capacity, substrate.link_price * state.loads.sum(axis=1) * MONTHLY_GB
    if report.guessed:
        congestion /= max((each.loads / substrate.arc_capacity).max() for each in report.states) or 1
    for link, (load, share, cost) in enumerate(np.column_stack([loads, congestion, costs]).tolist()):
        yield {
            "congestion": float(f"{share:.4g}"),
            "figure": format_load(load) if report.guessed else format_percent(share),
            "amount": format_load(load),
            "cost": format_money(cost) if cost else "",
            "users": [
                [numbers.setdefault(user.name, len(numbers)), format_load(user.load), f"{user.percent or '<1'}%"]
                for user in (state.users(link, USERS_SHOWN) if load else ())
            ],
        }


def _drawing(substrate: Substrate, folded: Folded) -> dict[str, Any]:
    drawn, layout = folded.substrate, lay_out(folded.substrate)
    names, sides = _labels(substrate, folded, layout)
    crowd = np.bincount(layout.layer)[layout.layer]
    points, radii = _in_pixels(layout).round(1), np.clip(40 / np.sqrt(crowd), 1, 4.5).round(1)
    hanging = [
        LETTER_WIDTH * len(name) * (side in ("slanted", "upright")) for name, side in zip(names, sides, strict=True)
    ]
    return {
        "folded": len(drawn.devices) < len(substrate.devices),
        "width": WIDTH,
        "height": (points[:, 1] + hanging).max() + 30,
        "scale": float(np.clip(10 / np.sqrt(len(drawn.links)), 0.2, 1)),
        "devices": [
            {"x": x, "y": y, "radius": radii[n], "isNode": n < len(drawn.nodes), "label": names[n], "side": sides[n]}
            for n, (x, y) in enumerate(points.tolist())
        ],
        "lines": [
            {"ends": ends, "links": links} for ends, links in zip(drawn.link_ends.tolist(), folded.links, strict=True)
        ],
    }


def _labels(substrate: Substrate, folded: Folded, layout: Positions) -> tuple[list[str], list[str]]:
    """Returns each drawn device's label, which is empty where there is no room, and how that is set."""
    drawn, own = folded.substrate, dict(zip(substrate.devices, labels(substrate.devices), strict=True))
    crowd, is_layered = np.bincount(layout.layer), layout.shape is Arrangement.LAYERS
    names = [
        own[name] if size == 1 else f"{size:,} {'nodes' if drawn.has_node(name) else 'switches'}"
        for name, size in zip(drawn.devices, folded.sizes, strict=True)
    ]
    degree = np.bincount(drawn.link_ends.ravel())
    for rack, switch in drawn.link_ends.tolist() if is_layered else ():
        if folded.sizes[rack] > 1 and degree[rack] == folded.sizes[switch] == 1 and drawn.has_node(drawn.devices[rack]):
            names[rack], names[switch] = f"{names[switch]}: {names[rack]}", ""  # There is more room below.
    names = [
        name * bool(crowd[layer] <= MOST_NAMES[layout.shape]) for name, layer in zip(names, layout.layer, strict=True)
    ]
    longest = np.zeros(len(crowd))
    np.maximum.at(longest, layout.layer, [LETTER_WIDTH * (len(name) + 1) for name in names])
    room = (WIDTH - 2 * MARGIN) / crowd.clip(1)
    level = np.where(is_layered & (np.arange(len(crowd)) == 0), "below", "above")
    turned = np.where((longest < 2 * MARGIN) & (room > 3 * LETTER_WIDTH), "slanted", "upright")
    return names, np.where(is_layered & (longest > room), turned, level)[layout.layer].tolist()


def _in_pixels(layout: Positions) -> Floats:
    """Returns the points as SVG has them, with y running down. Only layers are stretched to the page's width."""
    points = layout.points * (1, -1)
    points, span = points - points.min(axis=0), np.ptp(points, axis=0).clip(1e-9)
    room = np.array([WIDTH - 2 * MARGIN, 0.7 * WIDTH])
    layers = np.array([room[0] / span[0], min(LAYER_HEIGHT, room[1] / span[1])])
    points = points * (layers if layout.shape is Arrangement.LAYERS else (room / span).min())
    return np.asarray(points + np.array([(WIDTH - points[:, 0].max()) / 2, 30]))
