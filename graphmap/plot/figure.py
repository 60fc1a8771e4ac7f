"""Draws the network on the left, and lists its busiest links on the right. A large network has no space for names."""

import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure

from graphmap.arrays import Floats
from graphmap.files.destination import writing
from graphmap.model.substrate import Substrate
from graphmap.planning.tenants import busiest_links
from graphmap.plot.layout import MOST_NAMES, Arrangement, Positions, lay_out
from graphmap.plot.names import labels, short_names
from graphmap.units import format_bandwidth, format_load

LINKS_LISTED, LINKS_COMPARED = 10, 5

_IDLE, _INK = "#d3d7dc", "#2b3440"
_SCALE = LinearSegmentedColormap.from_list("congestion", ["#3d8fd1", "#5fbf8f", "#f2c744", "#e8702a", "#a50f2d"])
_STYLE: dict[Any, Any] = {
    "text.parse_math": False,  # A name with two dollar signs must not be read as a formula.
    "svg.fonttype": "none",
    "svg.hashsalt": "graphmap",
    "font.size": 10,
    "text.color": _INK,
}


def save_figure(substrate: Substrate, load: Floats, path: Path) -> None:
    congestion = load / substrate.link_capacity
    colours = ScalarMappable(Normalize(0, max(1.0, congestion.max())), _SCALE)
    layout = lay_out(substrate)
    with _saved(path, 13, 5.5 if layout.shape is Arrangement.LAYERS else 9) as figure:
        network, listing = figure.subplots(1, 2, width_ratios=(3, 1))
        _draw_links(network, substrate, layout, congestion, colours)
        _draw_devices(network, substrate, layout)
        _list_busiest(listing, substrate, load, colours, LINKS_LISTED)
        figure.colorbar(colours, ax=listing, location="bottom", label="load ÷ bandwidth (grey is idle)")
        sizes = f"{len(substrate.nodes):,} nodes, {len(load):,} links"
        figure.suptitle(f"Peak link congestion {congestion.max():.2f}  ({sizes})", x=0.01, ha="left", fontsize=14)


def save_comparison(substrate: Substrate, loads: Mapping[str, Floats], path: Path, guessed: bool) -> None:
    peak = max(float((load / substrate.link_capacity).max()) for load in loads.values())
    colours, layout = ScalarMappable(Normalize(0, max(1e-9 if guessed else 1.0, peak)), _SCALE), lay_out(substrate)
    height = 4 if layout.shape is Arrangement.LAYERS else 7.5
    with _saved(path, 8 * len(loads), height + 3) as figure:
        panels = figure.subplots(2, len(loads), height_ratios=(height, 2), squeeze=False)
        for (title, load), (network, listing) in zip(loads.items(), panels.T, strict=True):
            congestion = load / substrate.link_capacity
            _draw_links(network, substrate, layout, congestion, colours)
            _draw_devices(network, substrate, layout, letters=90)
            _list_busiest(listing, substrate, load, colours, LINKS_COMPARED, guessed)
            listing.set_xlim(0, 1.08 * colours.get_clim()[1])
            words = "by guessed speeds and traffic" if guessed else f"peak link congestion {congestion.max():.2f}"
            network.set_title(f"{title}: {words}", loc="left", fontsize=14)
        label = f"load ÷ bandwidth (grey is idle); {len(substrate.nodes):,} nodes, {len(substrate.links):,} links"
        scale = figure.colorbar(colours, ax=panels[1], location="bottom", label=label, shrink=0.4, aspect=40)
        if guessed:
            scale.set_ticks(colours.get_clim(), labels=("least busy", "busiest"))


@contextmanager
def _saved(path: Path, width: float, height: float) -> Iterator[Figure]:
    with mpl.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield (figure := Figure(figsize=(width, height), layout="constrained"))
        with writing("--plot", path):
            figure.savefig(path, dpi=130, metadata={"Date": None} if path.suffix.lower() == ".svg" else None)


def _draw_links(
    axes: Axes, substrate: Substrate, layout: Positions, congestion: Floats, colours: ScalarMappable
) -> None:
    """The busier a link, the wider it is and the later it is drawn. Links are thinner where a layer has many."""
    order = np.argsort(congestion, kind="stable")
    tier = layout.layer[substrate.link_ends].min(axis=1)
    room = 10 if layout.shape is Arrangement.LAYERS else 20
    widths = np.clip(room / np.sqrt(np.bincount(tier)[tier]), 0.3, 3) * (0.5 + congestion / colours.get_clim()[1])
    shades = np.where(congestion[:, None] > 0, colours.to_rgba(congestion), mpl.colors.to_rgba(_IDLE))
    segments = layout.points[substrate.link_ends[order]]
    axes.add_collection(LineCollection(list(segments), colors=shades[order], linewidths=widths[order]))
    axes.set_aspect("auto" if layout.shape is Arrangement.LAYERS else "equal")
    axes.margins(0.04, 0.1 if layout.shape is Arrangement.LAYERS else 0.03)
    axes.set_axis_off()


def _draw_devices(axes: Axes, substrate: Substrate, layout: Positions, letters: int = 150) -> None:
    """Draws the devices. If a layer's names need more than `letters` characters, they are drawn vertically."""
    crowd = np.bincount(layout.layer)[layout.layer]
    sizes = np.clip(1500 / crowd, 0.3, 50)
    is_node = np.arange(len(crowd)) < len(substrate.nodes)
    for chosen, marker in ((is_node, "o"), (~is_node, "s")):
        x, y = layout.points[chosen].T
        axes.scatter(x, y, s=sizes[chosen], marker=marker, color=_INK, linewidths=0, zorder=3)
    names = labels(substrate.devices)
    for device in np.flatnonzero(crowd <= MOST_NAMES[layout.shape]):
        name = names[device]
        layered = layout.shape is Arrangement.LAYERS
        underneath = layered and layout.layer[device] == 0
        axes.annotate(
            name,
            tuple(layout.points[device]),
            xytext=(0, -8 if underneath else 7),
            textcoords="offset points",
            ha="center",
            va="top" if underneath else "bottom",
            rotation=90 if layered and crowd[device] * (len(name) + 2) > letters else 0,
            fontsize=9 if crowd[device] <= 24 else 7,
            bbox={"facecolor": "white", "alpha": 0.75, "linewidth": 0, "pad": 1},
        )


def _list_busiest(
    axes: Axes, substrate: Substrate, load: Floats, colours: ScalarMappable, most: int, guessed: bool = False
) -> None:
    links, names = busiest_links(substrate, load, most), short_names(substrate.devices)
    congestion = load[links] / substrate.link_capacity[links]
    axes.barh(range(len(links)), congestion, height=0.28, color=colours.to_rgba(congestion))
    for row, link in enumerate(links):
        amounts = f"{format_load(load[link])} of {format_bandwidth(substrate.link_capacity[link])}"
        ends = " ↔ ".join(names[end] for end in substrate.link_ends[link])
        axes.text(0, row - 0.2, ends if guessed else f"{ends}:  {amounts}", fontsize=8)
        if not guessed:
            axes.text(congestion[row], row, f" {congestion[row]:.2f}", va="center", fontsize=8)
    axes.set(xlim=(0, colours.get_clim()[1]), ylim=(most - 0.5, -0.8))
    axes.set_title("Busiest links" if links else "No link is loaded", loc="left", fontsize=11)
    axes.set_axis_off()
